//! Earley's algorithm on sentential forms, with Aycock and Horspool's treatment of ε. At worst cubic.
//!
//! Each item and each completed span keeps its first derivation, which is always well founded. Any second one is
//! recorded as a fork. Derivations of ε are not told apart: they appear as `Node::Empty`.

use rustc_hash::FxHashMap;

use super::items::{Code, DONE, Items};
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

/// A parser, whose tables are reused from one input to the next.
pub(crate) struct Earley<'g> {
    grammar: &'g Grammar,
    items: Items,
    entries: Vec<Entry>,
    /// The first entry that waits for a nonterminal in a set.
    waiting: FxHashMap<(u32, Nonterminal), u32>,
    /// The current set's advanced entries and completed spans, by origin.
    current: FxHashMap<(u32, u32), u32>,
    completed: FxHashMap<(Nonterminal, u32), Child>,
    forks: Vec<Fork>,
}

impl<'g> Earley<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            items: Items::new(grammar),
            entries: Vec::new(),
            waiting: FxHashMap::default(),
            current: FxHashMap::default(),
            completed: FxHashMap::default(),
            forks: Vec::new(),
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
        self.entries.clear();
        self.waiting.clear();
        self.current.clear();
        self.completed.clear();
        self.forks.clear();
        let code_at = |items: &Items, at: usize| input.get(at).map_or(0, |&symbol| items.code(symbol));
        self.waiting.insert((0, root), NONE);
        self.predict(root, 0, code_at(&self.items, 0), budget)?;
        let mut scanning = Vec::new();
        let mut done = 0;
        for set in 0..=input.len() {
            let next = code_at(&self.items, set);
            while done < self.entries.len() {
                self.process(done as u32, set as u32, next, &mut scanning, budget)?;
                done += 1;
            }
            let Some(&symbol) = input.get(set).filter(|_| self.forks.len() < limit) else { break };
            self.current.clear();
            self.completed.clear();
            for entry in scanning.drain(..) {
                self.advance(entry, Child::Leaf(symbol));
            }
            if let Symbol::Nonterminal(nonterminal) = symbol {
                self.complete(nonterminal, set as u32, Child::Leaf(symbol), budget)?;
            }
        }
        self.forks.iter().take(limit).map(|&fork| self.trees(fork, budget)).collect()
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
            match self.waiting.insert((set, wanted), at) {
                Some(earlier) => self.entries[at as usize].next_waiting = earlier,
                None => self.predict(wanted, set, next, budget)?,
            }
            if self.grammar.is_nullable(wanted) {
                self.advance(at, Child::Empty(wanted));
            }
        } else if code == next {
            scanning.push(at);
        } else if let Some(production) = self.items.production(item).filter(|_| code == DONE && origin < set) {
            self.complete(self.grammar.head(production), origin, Child::Entry(at), budget)?;
        }
        Ok(())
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
        let mut waiting = self.waiting.get(&(origin, head)).copied().unwrap_or(NONE);
        while waiting != NONE {
            budget.spend(1)?;
            self.advance(waiting, child);
            waiting = self.entries[waiting as usize].next_waiting;
        }
        Ok(())
    }

    fn advance(&mut self, from: u32, child: Child) {
        let Entry { item, origin, .. } = self.entries[from as usize];
        let fresh = self.entries.len() as u32;
        match *self.current.entry((item + 1, origin)).or_insert(fresh) {
            known if known != fresh => self.forks.push(Fork::Horizontal(known, (from, child))),
            _ => self.entries.push(Entry { item: item + 1, origin, link: Some((from, child)), next_waiting: NONE }),
        }
    }

    fn trees(&self, fork: Fork, budget: &Budget) -> Result<[Tree; 2], Exhausted> {
        Ok(match fork {
            Fork::Vertical(first, second) => [self.tree(first, None, budget)?, self.tree(second, None, budget)?],
            Fork::Horizontal(entry, link) => {
                [self.tree(Child::Entry(entry), None, budget)?, self.tree(Child::Entry(entry), Some(link), budget)?]
            }
        })
    }

    /// The first derivation, with `last_link` in place of the root's own. Symbols after the dot stay open.
    fn tree(&self, root: Child, mut last_link: Option<Link>, budget: &Budget) -> Result<Tree, Exhausted> {
        let mut nodes = Vec::new();
        let mut pending = vec![root];
        while let Some(child) = pending.pop() {
            budget.spend(1)?;
            nodes.push(match child {
                Child::Leaf(symbol) => Node::Leaf(symbol),
                Child::Empty(nonterminal) => Node::Empty(nonterminal),
                Child::Entry(at) => {
                    let Entry { item, link, .. } = self.entries[at as usize];
                    let production = self.items.production(item).expect("the added start rule is never predicted");
                    let unread = &self.grammar.body(production)[self.items.dot(item)..];
                    pending.extend(unread.iter().rev().map(|&symbol| Child::Leaf(symbol)));
                    let earlier = |&(entry, _): &Link| self.entries[entry as usize].link;
                    pending.extend(std::iter::successors(last_link.take().or(link), earlier).map(|(_, child)| child));
                    Node::Branch(production)
                }
            });
        }
        Ok(Tree::new(nodes))
    }
}
