//! Whether the target can follow each step of a derivation in the source, under some matching of their nonterminals.

use std::collections::VecDeque;

use super::goals::Goals;
use crate::grammar::bits::{self, BitRows};
use crate::grammar::{Earley, Grammar, Node, Nonterminal, Symbol, Terminal, Tree};
use crate::graph::Lists;
use crate::language::Side;
use crate::language::proof::{Factor, Pair};
use crate::{Budget, Exhausted};

/// The target in pairs. Its nodes are the nonterminals, then the terminals, then the endings of bodies.
struct Binary {
    pairs: Vec<Join>,
    /// The nodes that derive this one alone.
    unit_parents: Lists<u32>,
    nullable: Vec<u64>,
    nodes: usize,
}

/// `whole → first rest`.
struct Join {
    whole: usize,
    first: usize,
    rest: usize,
}

fn node_of(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Nonterminal(head) => head.index(),
        Symbol::Terminal(terminal) => grammar.nonterminals().len() + terminal.index(),
    }
}

impl Binary {
    fn new(pair: &Pair, target: Side) -> Self {
        let grammar = &pair.grammar;
        let heads = grammar.nonterminals().len();
        let node = |symbol| node_of(grammar, symbol);
        let mut nullable: Vec<bool> = grammar.nonterminals().map(|head| grammar.is_nullable(head)).collect();
        nullable.resize(heads + grammar.terminals().len(), false);
        let (mut pairs, mut unit_parents) = (Vec::new(), Vec::new());
        for production in pair.productions(target) {
            let ending = grammar.body(production).iter().rev().map(|&symbol| node(symbol)).reduce(|rest, first| {
                let pair = nullable.len();
                unit_parents.extend(
                    [(first, rest), (rest, first)]
                        .into_iter()
                        .filter(|&(_, other)| nullable[other])
                        .map(|(child, _)| (child, pair as u32)),
                );
                nullable.push(nullable[first] && nullable[rest]);
                pairs.push(Join { whole: pair, first, rest });
                pair
            });
            unit_parents.extend(ending.map(|ending| (ending, grammar.head(production).0)));
        }
        let mut row = vec![0; nullable.len().div_ceil(64)];
        nullable.iter().enumerate().for_each(|(node, &is)| bits::set(&mut row, node, is));
        Self { pairs, unit_parents: Lists::group(nullable.len(), unit_parents), nodes: nullable.len(), nullable: row }
    }

    fn close(&self, row: &mut [u64]) {
        let mut pending: Vec<usize> = bits::members(row).collect();
        while let Some(node) = pending.pop() {
            for &parent in &self.unit_parents[node] {
                if !bits::contains(row, parent as usize) {
                    bits::set(row, parent as usize, true);
                    pending.push(parent as usize);
                }
            }
        }
    }

    /// The nodes that derive one node of each row in turn: the CYK algorithm, on sets.
    fn deriving(&self, rows: &[&[u64]], budget: &Budget) -> Result<Vec<u64>, Exhausted> {
        let mut table: Vec<Vec<Vec<u64>>> = vec![rows.iter().map(|row| row.to_vec()).collect()];
        for extra in 1..rows.len() {
            let mut cells = Vec::new();
            for from in 0..rows.len() - extra {
                budget.spend(extra * self.pairs.len() / 2 + self.nullable.len() + 4)?;
                let mut cell = vec![0; self.nullable.len()];
                for cut in 0..extra {
                    let (front, back) = (&table[cut][from], &table[extra - cut - 1][from + cut + 1]);
                    let fitting = self
                        .pairs
                        .iter()
                        .filter(|pair| bits::contains(front, pair.first) && bits::contains(back, pair.rest));
                    fitting.for_each(|pair| bits::set(&mut cell, pair.whole, true));
                }
                self.close(&mut cell);
                cells.push(cell);
            }
            table.push(cells);
        }
        Ok(table.pop().and_then(|mut top| top.pop()).unwrap_or_else(|| self.nullable.clone()))
    }
}

/// For each symbol of the source, the nodes that cover it; or nothing, if the start symbols are not related.
///
/// It is the largest relation in which, if `B` covers `A` and `A → X…Z`, then `B` derives symbols that cover `X…Z`.
/// By induction on the height of a tree, `B` then derives every word of `A`.
fn relation(pair: &Pair, source: Side, budget: &Budget) -> Result<Option<BitRows>, Exhausted> {
    let (grammar, binary) = (&pair.grammar, Binary::new(pair, source.other()));
    let symbols = grammar.nonterminals().len() + grammar.terminals().len();
    budget.spend(grammar.size() + symbols.saturating_mul(binary.nodes / 32 + 1))?;
    // Start from the full relation, in which a terminal is covered by what derives it.
    let mut covering = BitRows::new(symbols, binary.nodes)?;
    for head in pair.numbers(source) {
        (0..binary.nodes).for_each(|node| bits::set(covering.row_mut(head), node, true));
    }
    for node in grammar.terminals().map(|terminal| node_of(grammar, terminal.into())) {
        bits::set(covering.row_mut(node), node, true);
        binary.close(covering.row_mut(node));
    }
    // Refine it until it is a fixed point.
    let mut pending: VecDeque<_> = pair.productions(source).collect();
    let mut is_pending = vec![true; grammar.productions().len()];
    while let Some(production) = pending.pop_front() {
        is_pending[production.index()] = false;
        let rows: Vec<_> =
            grammar.body(production).iter().map(|&symbol| covering.row(node_of(grammar, symbol))).collect();
        budget.spend(covering.width * (1 + rows.len()))?;
        let allowed = binary.deriving(&rows, budget)?;
        let (head, mut shrank) = (grammar.head(production), false);
        for (word, allowed) in covering.row_mut(head.index()).iter_mut().zip(allowed) {
            shrank |= *word & !allowed != 0;
            *word &= allowed;
        }
        if !bits::contains(covering.row(pair.start(source).index()), pair.start(source.other()).index()) {
            return Ok(None);
        }
        if shrank {
            let users = grammar.productions_using(head);
            pending.extend(users.filter(|user| !std::mem::replace(&mut is_pending[user.index()], true)));
        }
    }
    Ok(Some(covering))
}

/// Adds the moves of a proof, if the start symbols are related.
///
/// The derivations come from a parser. In its grammar each nonterminal has a *marker*, which is a new terminal. A
/// nonterminal of the target derives the markers of those that it covers, and a word's first marker says which to use.
pub(super) fn add_moves(goals: &mut Goals, budget: &Budget) -> Result<(), Exhausted> {
    let (pair, source) = (goals.pair, goals.source);
    let Some(covering) = relation(pair, source, budget)? else { return Ok(()) };
    let (grammar, target) = (&pair.grammar, pair.numbers(source.other()));
    let mut builder = grammar.with_same_symbols();
    let markers: Vec<Terminal> =
        grammar.nonterminals().map(|head| builder.terminal(&format!("\0{}", head.0))).collect();
    if markers.iter().any(|marker| marker.index() < grammar.terminals().len()) {
        return Ok(());
    }
    for production in pair.productions(source.other()) {
        builder.push(grammar.head(production), grammar.body(production));
    }
    for head in target.clone() {
        builder.push(grammar.start(), &[markers[head].into(), Nonterminal::at(head).into()]);
    }
    for covered in pair.numbers(source).filter(|&head| grammar.is_useful(Nonterminal::at(head))) {
        for head in bits::members(covering.row(covered)).filter(|node| target.contains(node)) {
            budget.spend(8)?;
            builder.push(Nonterminal::at(head), &[markers[covered].into()]);
        }
    }
    let marked = builder.finish(grammar.start());
    let mut parser = Earley::new(&marked);
    let (mut pending, mut is_split) = (vec![0], rustc_hash::FxHashSet::default());
    while let Some(goal) = pending.pop() {
        if !is_split.insert(goal) {
            continue;
        }
        for case in goals.add_cases(goal, 0, 0) {
            let claim = &goals.claims[case];
            let word = claim.right.iter().flatten().chain(&claim.left).filter_map(|&factor| match factor {
                Factor::Terminal(terminal) => Some(Symbol::from(terminal)),
                Factor::Nonterminal(head) => Some(markers[head.index()].into()),
                Factor::Regular(_) => None,
            });
            let Ok(trees) = parser.parse(&word.collect::<Vec<_>>(), budget)? else { return Ok(()) };
            pending.extend(add_derivation(goals, &marked, &trees[0]));
            goals.pay(budget)?;
        }
    }
    Ok(())
}

/// Adds a move for each node under the tree's root, and returns the goals that its markers stand for.
fn add_derivation(goals: &mut Goals, marked: &Grammar, tree: &Tree) -> Vec<usize> {
    let first_marker = goals.pair.grammar.terminals().len();
    let marked_by = |body: &[Symbol]| body.first()?.terminal()?.index().checked_sub(first_marker).map(Nonterminal::at);
    let (mut finished, mut covered) = (Vec::new(), Vec::new());
    for &node in tree.nodes()[2..].iter().rev() {
        let right = vec![vec![Factor::from(node.symbol(marked))]];
        let parts: Vec<usize> = finished.drain(finished.len() - node.arity(marked)..).rev().collect();
        finished.push(match node {
            Node::Leaf(symbol) => goals.goal(vec![symbol.into()], right),
            Node::Empty(_) => goals.goal(Vec::new(), right),
            Node::Branch(production) => {
                if let Some(own) = marked_by(marked.body(production)) {
                    covered.push(goals.goal(vec![Factor::Nonterminal(own)], right));
                    covered[covered.len() - 1]
                } else {
                    let left = parts.iter().flat_map(|&part| &goals.claims[part].left).copied().collect();
                    let goal = goals.goal(left, right);
                    goals.add_parts(goal, parts, 0);
                    goal
                }
            }
        });
    }
    covered
}
