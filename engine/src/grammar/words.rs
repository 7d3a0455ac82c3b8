//! Every word up to a length, built bottom-up by length over the binarised grammar.
//!
//! A word enters each cell once, so cycles end, and a second arrival is exactly an ambiguity. A cell is filled only
//! if its words fit into a word of the root within the bound. The cost is the number of words, often exponential.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shortest::{Contexts, SATURATED, Sides, add_lengths};
use super::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::graph::Lists;
use crate::{Budget, Exhausted};

/// About 300 MiB of words.
const MAX_ENTRIES: usize = 6_000_000;
/// How much longer than the shortest word the few shortest may be.
const SAMPLE_SPREAD: u64 = 24;
/// Beyond this length no word is listed.
pub(crate) const MAX_LENGTH: u64 = 4096;
const HASH_BASE: u64 = 0x9E37_79B9_7F4A_7C15;

/// # Words as ids
impl Grammar {
    /// Every word of at most `max_length` terminals, shortest first and then in the order of the terminals' names.
    pub fn words(&self, max_length: usize, budget: &Budget) -> Result<Vec<Vec<Terminal>>, Exhausted> {
        let plan = Plan::new(self, self.contexts());
        Ok(Table::fill(&plan, max_length as u64, usize::MAX, budget)?.words_of(self.start()))
    }

    /// Up to `count` of the shortest words that the nonterminal derives; fewer if the budget ends first.
    pub fn shortest_words(&self, root: Nonterminal, count: usize, budget: &Budget) -> Vec<Vec<Terminal>> {
        let Some(first) = self.shortest_word(&[root.into()], MAX_LENGTH) else { return Vec::new() };
        let plan = Plan::new(self, &Contexts::new(self, root, Sides::Both));
        let least = first.len() as u64;
        let mut words = vec![first];
        for bound in least..=least + SAMPLE_SPREAD {
            let Ok(table) = Table::fill(&plan, bound, count, budget) else { break };
            words = table.words_of(root);
            if words.len() >= count {
                break;
            }
        }
        words.truncate(count);
        words
    }
}

/// The binarised grammar. Its nodes are the nonterminals, then the terminals, then the suffixes of bodies.
pub(crate) struct Plan<'g> {
    grammar: &'g Grammar,
    suffixes: Vec<Suffix>,
    /// The fewest terminals around each node in a word of the root.
    context: Vec<u64>,
    /// The nodes that have every word of this node, through a unit production or beside a nullable sibling.
    heirs: Lists<u32>,
}

struct Suffix {
    production: Production,
    at: usize,
    halves: [usize; 2],
    /// The length of a shortest word of the root that uses it.
    least_total: u64,
}

impl<'g> Plan<'g> {
    pub fn new(grammar: &'g Grammar, contexts: &Contexts) -> Self {
        let shortest = grammar.shortest();
        let nonterminals = grammar.nonterminals().len();
        let node = |symbol: Symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => nonterminal.index(),
            Symbol::Terminal(terminal) => nonterminals + terminal.index(),
        };
        let mut context: Vec<u64> = grammar.nonterminals().map(|head| contexts.distance(head)).collect();
        context.extend(grammar.terminals().map(|_| 0));
        let (mut suffixes, mut heirs) = (Vec::new(), Vec::new());
        for production in grammar.productions() {
            let (head, body) = (grammar.head(production), grammar.body(production));
            let least_total = add_lengths(contexts.distance(head), shortest.length_of(body));
            let Some((&last, front)) = body.split_last() else { continue };
            if least_total >= SATURATED {
                continue;
            }
            let (mut rest, mut rest_length) = (node(last), shortest.length(last));
            for (at, &symbol) in front.iter().enumerate().rev() {
                let suffix = context.len();
                heirs.extend((rest_length == 0).then_some((node(symbol), suffix as u32)));
                heirs.extend(grammar.is_nullable(symbol).then_some((rest, suffix as u32)));
                suffixes.push(Suffix { production, at, halves: [node(symbol), rest], least_total });
                (rest, rest_length) = (suffix, rest_length + shortest.length(symbol));
                context.push(least_total - rest_length);
            }
            heirs.push((rest, head.0));
        }
        Self { grammar, suffixes, heirs: Lists::group(context.len(), heirs), context }
    }

    fn first_suffix(&self) -> usize {
        self.context.len() - self.suffixes.len()
    }
}

/// A word is a terminal or two shorter words, so that joining takes constant time.
#[derive(Clone, Copy)]
enum Word {
    Letter(Terminal),
    Join(u32, u32),
}

/// One node's words of one length.
#[derive(Clone)]
struct Cell {
    length: u64,
    words: Vec<u32>,
}

pub(crate) struct Table<'p> {
    plan: &'p Plan<'p>,
    bound: u64,
    cell_limit: usize,
    words: Vec<(Word, u64)>,
    /// For each node, its non-empty words by rising length.
    cells: Vec<Vec<Cell>>,
    /// The words of the length at hand, by hash, and which nodes have them.
    by_hash: FxHashMap<u64, u32>,
    present: FxHashSet<(u32, u32)>,
    entries: usize,
    /// For each node, the first word to arrive twice.
    repeats: FxHashMap<usize, u32>,
}

impl<'p> Table<'p> {
    /// Finds the words that fit into words of the root of at most `bound` terminals, up to `cell_limit` of each length.
    pub fn fill(plan: &'p Plan<'p>, bound: u64, cell_limit: usize, budget: &Budget) -> Result<Self, Exhausted> {
        budget.spend(plan.context.len())?;
        let mut table = Table {
            plan,
            bound,
            cell_limit,
            words: Vec::new(),
            cells: vec![Vec::new(); plan.context.len()],
            by_hash: FxHashMap::default(),
            present: FxHashSet::default(),
            entries: 0,
            repeats: FxHashMap::default(),
        };
        for terminal in plan.grammar.terminals() {
            table.words.push((Word::Letter(terminal), u64::from(terminal.0) + 1));
            table.insert(plan.grammar.nonterminals().len() + terminal.index(), terminal.0, 1, budget)?;
        }
        let active: Vec<_> =
            plan.suffixes.iter().zip(plan.first_suffix()..).filter(|(suffix, _)| suffix.least_total <= bound).collect();
        let mut longest = 1;
        for length in 2..=bound {
            // No two known words are long enough to make another, so the language is spent.
            if length > 2 * longest {
                break;
            }
            table.by_hash.clear();
            table.present.clear();
            budget.spend(active.len() + 1)?;
            for &(suffix, node) in active.iter().filter(|(_, node)| plan.context[*node] <= bound - length) {
                table.join_halves(suffix.halves, node, length, budget)?;
            }
            if !table.present.is_empty() {
                longest = length;
            }
        }
        Ok(table)
    }

    fn join_halves(
        &mut self,
        [left, right]: [usize; 2],
        node: usize,
        length: u64,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        for left_cell in 0..self.cells[left].len() {
            budget.spend(1)?;
            let right_length = length - self.cells[left][left_cell].length;
            let Ok(right_cell) = self.cells[right].binary_search_by_key(&right_length, |cell| cell.length) else {
                continue;
            };
            let shift = HASH_BASE.wrapping_pow(right_length as u32);
            for first in 0..self.cells[left][left_cell].words.len() {
                for second in 0..self.cells[right][right_cell].words.len() {
                    if self.is_full(node, length) {
                        return Ok(());
                    }
                    let word = self.join(
                        self.cells[left][left_cell].words[first],
                        self.cells[right][right_cell].words[second],
                        shift,
                    );
                    budget.spend(length as usize)?;
                    self.insert(node, word, length, budget)?;
                }
            }
        }
        Ok(())
    }

    /// The one id of the concatenation. Equal hashes are compared letter by letter, so a collision loses no word.
    fn join(&mut self, first: u32, second: u32, shift: u64) -> u32 {
        let hash = self.words[first as usize].1.wrapping_mul(shift).wrapping_add(self.words[second as usize].1);
        let word = self.words.len() as u32;
        self.words.push((Word::Join(first, second), hash));
        let mut key = hash;
        loop {
            let known = *self.by_hash.entry(key).or_insert(word);
            if known == word {
                return word;
            }
            let same_halves = matches!(self.words[known as usize].0, Word::Join(a, b) if (a, b) == (first, second));
            if same_halves || self.letters(known).eq(self.letters(word)) {
                self.words.pop();
                return known;
            }
            key = key.wrapping_add(1);
        }
    }

    fn is_full(&self, node: usize, length: u64) -> bool {
        self.cells[node].last().is_some_and(|cell| cell.length == length && cell.words.len() >= self.cell_limit)
    }

    fn insert(&mut self, node: usize, word: u32, length: u64, budget: &Budget) -> Result<(), Exhausted> {
        let mut pending = Vec::new();
        let mut next = Some(node);
        while let Some(node) = next.take().or_else(|| pending.pop()) {
            if add_lengths(self.plan.context[node], length) > self.bound || self.is_full(node, length) {
                continue;
            }
            budget.spend(4)?;
            if !self.present.insert((node as u32, word)) {
                self.repeats.entry(node).or_insert(word);
                continue;
            }
            self.entries += 1;
            if self.entries > MAX_ENTRIES {
                return Err(Exhausted);
            }
            match self.cells[node].last_mut() {
                Some(cell) if cell.length == length => cell.words.push(word),
                _ => self.cells[node].push(Cell { length, words: vec![word] }),
            }
            let mut heirs = self.plan.heirs[node].iter().map(|&heir| heir as usize);
            next = heirs.next();
            pending.extend(heirs);
        }
        Ok(())
    }

    fn letters(&self, word: u32) -> impl Iterator<Item = Terminal> {
        let mut pending = vec![word];
        std::iter::from_fn(move || {
            loop {
                match self.words[pending.pop()? as usize].0 {
                    Word::Letter(terminal) => return Some(terminal),
                    Word::Join(first, second) => pending.extend([second, first]),
                }
            }
        })
    }

    fn words_of(&self, root: Nonterminal) -> Vec<Vec<Terminal>> {
        let grammar = self.plan.grammar;
        let mut words = if grammar.is_nullable(root) { vec![Vec::new()] } else { Vec::new() };
        for cell in &self.cells[root.index()] {
            let from = words.len();
            words.extend(cell.words.iter().map(|&word| self.letters(word).collect::<Vec<_>>()));
            words[from..].sort_by(|a, b| a.iter().map(|&t| grammar.name(t)).cmp(b.iter().map(|&t| grammar.name(t))));
        }
        words
    }

    /// Non-empty words that a nonterminal derives in two ways.
    pub fn ambiguous_words(&self) -> Vec<(Nonterminal, Vec<Symbol>)> {
        let grammar = self.plan.grammar;
        let mut repeats: Vec<(usize, u32)> = self.repeats.iter().map(|(&node, &word)| (node, word)).collect();
        repeats.sort_unstable();
        let form = |(node, word): (usize, u32)| {
            let (head, before) = match node.checked_sub(self.plan.first_suffix()).map(|at| &self.plan.suffixes[at]) {
                Some(suffix) => (grammar.head(suffix.production), &grammar.body(suffix.production)[..suffix.at]),
                None => (Nonterminal::at(node), &[][..]),
            };
            let before = grammar.shortest_word(before, MAX_LENGTH)?;
            Some((head, before.into_iter().chain(self.letters(word)).map(Symbol::from).collect()))
        };
        repeats.into_iter().filter_map(form).collect()
    }
}
