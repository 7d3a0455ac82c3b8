//! Earley's algorithm on sentential forms, with Aycock and Horspool's treatment of ε. At worst cubic.
//!
//! An *entry* is one of Earley's states: a dotted production, in the set of one position, with the position of its origin.
//! Each entry and each completed span keeps its first derivation, which is always well founded. Any second one is
//! recorded as a *fork*, and taking one while building a tree is a *detour*. Derivations of ε are not told apart:
//! they appear as `Node::Empty`.
//!
//! For whole words, Leo's shortcut (1991) skips *chains* of completions that have no choice (his deterministic reduction
//! paths), which makes right recursion linear too. The skipped entries are filled in only if a tree needs them.

use rustc_hash::FxHashMap;

use super::items::{Code, DONE, END, Items};
use super::{Grammar, Node, Nonterminal, Symbol, Tree};
use crate::{Budget, Exhausted};

const NONE: u32 = u32::MAX;
/// About 400 MiB of chart.
const MAX_ENTRIES: usize = 8_000_000;

/// What an item's last symbol derived.
#[derive(Clone, Copy)]
enum Child {
    Leaf(Symbol),
    Empty(Nonterminal),
    /// The finished entry that first completed the span.
    Entry(u32),
    /// The top of the skipped chain that starts from this finished entry.
    Chain(u32),
}

/// The entry before the last symbol, and that symbol's derivation.
type Link = (u32, Child);

#[derive(Clone, Copy)]
struct Entry {
    item: u32,
    origin: u32,
    link: Option<Link>,
    /// The next entry of the same set that waits for the same nonterminal.
    next_waiting: u32,
}

/// A second derivation of one stretch of the input.
#[derive(Clone, Copy)]
enum Fork {
    /// One nonterminal, by two productions.
    Vertical(Child, Child),
    /// One item, with its last symbol starting at another place.
    Horizontal(u32, Link),
}

/// The first fork of each entry.
#[derive(Default)]
struct Detours {
    vertical: FxHashMap<u32, Child>,
    horizontal: FxHashMap<u32, Link>,
}

/// Where the input stopped being the beginning of a word.
pub(crate) struct Stop {
    pub position: usize,
    /// The symbols that entries were waiting for there.
    pub wanted: Vec<Symbol>,
    pub could_end: bool,
}

/// The last set that was built.
struct LastSet {
    position: usize,
    first_entry: usize,
}

/// A parser, whose tables are reused from one input to the next.
pub(crate) struct Earley<'g> {
    grammar: &'g Grammar,
    items: Items,
    root: Nonterminal,
    entries: Vec<Entry>,
    /// The first entry that waits for a nonterminal in a set.
    waiting: FxHashMap<(u32, Nonterminal), u32>,
    /// The current set's advanced entries and completed spans, by origin.
    current: FxHashMap<(u32, u32), u32>,
    completed: FxHashMap<(Nonterminal, u32), Child>,
    forks: Vec<Fork>,
    /// For each entry on a chain, the entry at its top. `None` turns the shortcut off.
    chain_tops: Option<FxHashMap<u32, u32>>,
}

impl<'g> Earley<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let (entries, waiting, current, completed, forks) = Default::default();
        Self {
            grammar,
            items: Items::new(grammar),
            root: grammar.start(),
            entries,
            waiting,
            current,
            completed,
            forks,
            chain_tops: None,
        }
    }

    /// Up to `limit` pairs of different trees, each for one nonterminal over one part of the input.
    ///
    /// The part need not fit into a parse of the whole: in a reduced grammar it is an ambiguity all the same.
    pub fn ambiguities(
        &mut self,
        root: Nonterminal,
        input: &[Symbol],
        limit: usize,
        budget: &Budget,
    ) -> Result<Vec<[Tree; 2]>, Exhausted> {
        (self.root, self.chain_tops) = (root, None);
        self.fill(input, limit, budget)?;
        let mut pairs = Vec::new();
        for fork in self.forks.iter().copied().take(limit).collect::<Vec<Fork>>() {
            let (first, detours) = match fork {
                Fork::Vertical(first, second) => {
                    pairs.push([self.tree(first, None, budget)?, self.tree(second, None, budget)?]);
                    continue;
                }
                Fork::Horizontal(entry, link) => (
                    Child::Entry(entry),
                    Detours { horizontal: FxHashMap::from_iter([(entry, link)]), ..Detours::default() },
                ),
            };
            pairs.push([self.tree(first, None, budget)?, self.tree(first, Some(&detours), budget)?]);
        }
        Ok(pairs)
    }

    /// Whether the start symbol derives the terminals of these names.
    pub fn accepts<'n>(&mut self, names: impl Iterator<Item = &'n str>, budget: &Budget) -> Result<bool, Exhausted> {
        let word: Option<Vec<Symbol>> = names.map(|name| self.grammar.terminal(name).map(Symbol::from)).collect();
        let (Some(word), root) = (word, self.grammar.start()) else { return Ok(false) };
        (self.root, self.chain_tops) = (root, Some(FxHashMap::default()));
        let is_read = self.fill(&word, usize::MAX, budget)?.position == word.len();
        Ok(is_read
            && if word.is_empty() { self.grammar.is_nullable(root) } else { self.completed.contains_key(&(root, 0)) })
    }

    /// A tree of the word from the start symbol, and a second if they can differ in more than how they derive ε.
    pub fn parse(&mut self, word: &[Symbol], budget: &Budget) -> Result<Result<Vec<Tree>, Stop>, Exhausted> {
        let root = self.grammar.start();
        (self.root, self.chain_tops) = (root, Some(FxHashMap::default()));
        let LastSet { position, first_entry } = self.fill(word, usize::MAX, budget)?;
        let whole = match position {
            0 => self.grammar.is_nullable(root).then_some(Child::Empty(root)),
            _ => self.completed.get(&(root, 0)).copied(),
        };
        let whole = match whole {
            Some(whole) if position == word.len() => whole,
            _ => {
                let wanted = self.entries[first_entry..]
                    .iter()
                    .filter_map(|entry| self.items.symbol(self.items.next(entry.item)));
                return Ok(Err(Stop {
                    position,
                    wanted: wanted.chain((position == 0).then_some(root.into())).collect(),
                    could_end: whole.is_some(),
                }));
            }
        };
        let mut detours = Detours::default();
        for &fork in self.forks.iter().rev() {
            match fork {
                Fork::Vertical(Child::Entry(entry), second) => drop(detours.vertical.insert(entry, second)),
                Fork::Vertical(..) => {}
                Fork::Horizontal(entry, link) => drop(detours.horizontal.insert(entry, link)),
            }
        }
        let mut trees = vec![self.tree(whole, None, budget)?, self.tree(whole, Some(&detours), budget)?];
        trees.dedup();
        Ok(Ok(trees))
    }

    /// Builds the sets until the input ends, nothing can read on, or there are enough forks.
    fn fill(&mut self, input: &[Symbol], fork_limit: usize, budget: &Budget) -> Result<LastSet, Exhausted> {
        self.entries.clear();
        self.waiting.clear();
        self.current.clear();
        self.completed.clear();
        self.forks.clear();
        let code_at = |items: &Items, at: usize| input.get(at).map_or(END, |&symbol| items.code(symbol));
        self.waiting.insert((0, self.root), NONE);
        self.predict(self.root, 0, code_at(&self.items, 0), budget)?;
        let mut scanning = Vec::new();
        let (mut set, mut done) = (0, 0);
        loop {
            let (next, first_entry) = (code_at(&self.items, set), done);
            // Close the set under prediction and completion.
            while done < self.entries.len() {
                self.process(done as u32, set as u32, next, &mut scanning, budget)?;
                done += 1;
            }
            let last = LastSet { position: set, first_entry };
            let Some(&symbol) = input.get(set) else { return Ok(last) };
            let is_stuck = scanning.is_empty() && symbol.terminal().is_some();
            if is_stuck || self.forks.len() >= fork_limit {
                return Ok(last);
            }
            // The scanner begins the next set. A nonterminal in the input is complete as it stands.
            self.current.clear();
            self.completed.clear();
            for entry in scanning.drain(..) {
                self.advance(entry, Child::Leaf(symbol));
            }
            if let Symbol::Nonterminal(nonterminal) = symbol {
                self.complete(nonterminal, set as u32, Child::Leaf(symbol), budget)?;
            }
            set += 1;
        }
    }

    fn process(
        &mut self,
        at: u32,
        set: u32,
        next: Code,
        scanning: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        budget.spend(2)?;
        if self.entries.len() + self.forks.len() > MAX_ENTRIES {
            return Err(Exhausted);
        }
        let Entry { item, origin, .. } = self.entries[at as usize];
        let code = self.items.next(item);
        if let Some(wanted) = self.items.nonterminal(code) {
            // The predictor, once for each nonterminal and set.
            match self.waiting.insert((set, wanted), at) {
                Some(earlier) => self.entries[at as usize].next_waiting = earlier,
                None => self.predict(wanted, set, next, budget)?,
            }
            // Aycock and Horspool: step over a nullable symbol now, so that no empty span needs completing.
            if self.grammar.is_nullable(wanted) {
                self.advance(at, Child::Empty(wanted));
            }
        } else if code == next {
            scanning.push(at);
        } else if code == DONE && origin < set {
            // The completer.
            self.complete(self.head(at), origin, Child::Entry(at), budget)?;
        }
        Ok(())
    }

    fn production(&self, entry: u32) -> super::Production {
        self.items.production(self.entries[entry as usize].item).expect("the added start rule is never predicted")
    }

    fn head(&self, entry: u32) -> Nonterminal {
        self.grammar.head(self.production(entry))
    }

    fn predict(&mut self, wanted: Nonterminal, set: u32, next: Code, budget: &Budget) -> Result<(), Exhausted> {
        budget.spend(self.grammar.rule(wanted).len() / 4)?;
        for &production in self.grammar.rule(wanted) {
            let item = self.items.first(production);
            if self.items.next(item) == next || self.items.nonterminal(self.items.next(item)).is_some() {
                self.entries.push(Entry { item, origin: set, link: None, next_waiting: NONE });
            }
        }
        Ok(())
    }

    fn complete(&mut self, head: Nonterminal, origin: u32, child: Child, budget: &Budget) -> Result<(), Exhausted> {
        if let Some(&first) = self.completed.get(&(head, origin)) {
            self.forks.push(Fork::Vertical(first, child));
            return Ok(());
        }
        self.completed.insert((head, origin), child);
        // Leo: go straight to the topmost entry of a chain.
        if let Child::Entry(finished) = child
            && let Some(top) = self.chain_top(finished)
        {
            self.advance(top, Child::Chain(finished));
            return Ok(());
        }
        let mut waiting = self.waiting.get(&(origin, head)).copied().unwrap_or(NONE);
        while waiting != NONE {
            budget.spend(1)?;
            self.advance(waiting, child);
            waiting = self.entries[waiting as usize].next_waiting;
        }
        Ok(())
    }

    /// The one entry that waits for this entry's head, if there is no other and it needs nothing after that.
    fn sole_heir(&self, entry: u32) -> Option<u32> {
        // The root's own completion is the result, and so is never skipped. That also keeps chains out of cycles.
        let key = (self.entries[entry as usize].origin, self.head(entry));
        if key == (0, self.root) {
            return None;
        }
        let heir = *self.waiting.get(&key)?;
        let Entry { item, next_waiting, .. } = self.entries[heir as usize];
        (next_waiting == NONE && self.items.next(item + 1) == DONE).then_some(heir)
    }

    fn chain_top(&mut self, finished: u32) -> Option<u32> {
        let known = self.chain_tops.as_ref()?;
        let mut walked = Vec::new();
        let mut top = self.sole_heir(finished)?;
        while !known.contains_key(&top) {
            walked.push(top);
            let Some(heir) = self.sole_heir(top) else { break };
            top = heir;
        }
        let top = known.get(&top).copied().unwrap_or(top);
        self.chain_tops.as_mut()?.extend(walked.into_iter().map(|entry| (entry, top)));
        Some(top)
    }

    /// Adds the entries that the shortcut skipped, and returns the last.
    fn unfold_chain(&mut self, mut finished: u32) -> u32 {
        while let Some(heir) = self.sole_heir(finished).filter(|&heir| self.sole_heir(heir).is_some()) {
            let Entry { item, origin, .. } = self.entries[heir as usize];
            self.entries.push(Entry {
                item: item + 1,
                origin,
                link: Some((heir, Child::Entry(finished))),
                next_waiting: NONE,
            });
            finished = self.entries.len() as u32 - 1;
        }
        finished
    }

    fn advance(&mut self, from: u32, child: Child) {
        let Entry { item, origin, .. } = self.entries[from as usize];
        let fresh = self.entries.len() as u32;
        match *self.current.entry((item + 1, origin)).or_insert(fresh) {
            known if known != fresh => self.forks.push(Fork::Horizontal(known, (from, child))),
            _ => self.entries.push(Entry { item: item + 1, origin, link: Some((from, child)), next_waiting: NONE }),
        }
    }

    /// The first derivation, but for the first of the detours that it passes. Symbols after the dot stay open.
    fn tree(&mut self, root: Child, mut detours: Option<&Detours>, budget: &Budget) -> Result<Tree, Exhausted> {
        let mut nodes = Vec::new();
        let mut pending = vec![root];
        while let Some(child) = pending.pop() {
            budget.spend(1)?;
            match child {
                Child::Leaf(symbol) => nodes.push(Node::Leaf(symbol)),
                Child::Empty(nonterminal) => nodes.push(Node::Empty(nonterminal)),
                Child::Chain(finished) => pending.push(Child::Entry(self.unfold_chain(finished))),
                Child::Entry(mut at) => {
                    if let Some(&other) = detours.and_then(|detours| detours.vertical.get(&at)) {
                        detours = None;
                        pending.push(other);
                        continue;
                    }
                    let production = self.production(at);
                    nodes.push(Node::Branch(production));
                    let unread = &self.grammar.body(production)[self.items.dot(self.entries[at as usize].item)..];
                    pending.extend(unread.iter().rev().map(|&symbol| Child::Leaf(symbol)));
                    while let Some(first) = self.entries[at as usize].link {
                        let other = detours.and_then(|detours| detours.horizontal.get(&at)).copied();
                        if other.is_some() {
                            detours = None;
                        }
                        let (earlier, child) = other.unwrap_or(first);
                        pending.push(child);
                        at = earlier;
                    }
                }
            }
        }
        Ok(Tree::new(nodes))
    }
}
