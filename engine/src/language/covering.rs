//! Proofs that one grammar's words are another's. Inclusion is undecidable, so a failure here shows nothing.

use crate::grammar::bits::{self, BitRows};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::graph::Lists;
use crate::interning::Sequences;
use crate::{Budget, Exhausted};

/// Whether the two are one grammar, once nonterminals that have the same rules are taken for one.
pub(super) fn are_alike(left: &Grammar, right: &Grammar, budget: &Budget) -> Result<bool, Exhausted> {
    let same_names =
        left.productions().len() == right.productions().len() && left.name(left.start()) == right.name(right.start());
    if same_names && is_part_of(left, right, budget)? {
        return Ok(true);
    }
    let letters = crate::automaton::joint_alphabet(left.terminal_names(), right.terminal_names());
    let codes = [left, right]
        .map(|side| side.terminal_names().iter().filter_map(|name| letters.find(name)).collect::<Vec<_>>());
    let mut classes = [left, right].map(|side| vec![0; side.nonterminals().len()]);
    let mut count = 1;
    // Partition refinement: split the classes by their rules until none splits.
    loop {
        budget.spend(4 * (left.size() + right.size()))?;
        let (mut bodies, mut rules) = (Sequences::default(), Sequences::default());
        for ((side, codes), classes) in [left, right].into_iter().zip(&codes).zip(&mut classes) {
            let code = |symbol: &Symbol| match symbol {
                Symbol::Terminal(terminal) => 2 * codes[terminal.index()] as u32,
                Symbol::Nonterminal(head) => 2 * classes[head.index()] + 1,
            };
            let mut refined = |head: Nonterminal| {
                let body =
                    |&production: &_| bodies.intern(&side.body(production).iter().map(code).collect::<Vec<_>>()) as u32;
                let mut rule: Vec<u32> = side.rule(head).iter().map(body).collect();
                rule.sort_unstable();
                rule.dedup();
                rule.push(classes[head.index()]);
                rules.intern(&rule) as u32
            };
            *classes = side.nonterminals().map(&mut refined).collect();
        }
        let alike = classes[0][left.start().index()] == classes[1][right.start().index()];
        if !alike || std::mem::replace(&mut count, rules.lists.len()) == count {
            return Ok(alike);
        }
    }
}

/// Whether each production on the left is on the right too, under the same names, as is the start symbol.
pub(super) fn is_part_of(left: &Grammar, right: &Grammar, budget: &Budget) -> Result<bool, Exhausted> {
    budget.spend(4 * (left.size() + right.size()))?;
    let known: rustc_hash::FxHashSet<(Symbol, Vec<Symbol>)> =
        right.productions().map(|production| (right.head(production).into(), right.body(production).into())).collect();
    let translated = |production| {
        let body =
            left.body(production).iter().map(|&symbol| right.same_symbol(left, symbol)).collect::<Option<_>>()?;
        Some((right.same_symbol(left, left.head(production).into())?, body))
    };
    Ok(left.name(left.start()) == right.name(right.start())
        && left.productions().all(|production| translated(production).is_some_and(|found| known.contains(&found))))
}

/// The right grammar in pairs. Its nodes are the nonterminals, then the terminals, then the endings of bodies.
struct Binary {
    pairs: Vec<Pair>,
    /// The nodes that derive this one alone.
    unit_parents: Lists<u32>,
    nullable: Vec<u64>,
    nodes: usize,
}

/// `whole → first rest`.
struct Pair {
    whole: usize,
    first: usize,
    rest: usize,
}

impl Binary {
    fn new(grammar: &Grammar) -> Self {
        let heads = grammar.nonterminals().len();
        let node = |symbol: Symbol| {
            symbol
                .terminal()
                .map_or_else(|| symbol.nonterminal().map_or(0, Nonterminal::index), |one| heads + one.index())
        };
        let mut nullable: Vec<bool> = grammar.nonterminals().map(|head| grammar.is_nullable(head)).collect();
        nullable.resize(heads + grammar.terminals().len(), false);
        let (mut pairs, mut unit_parents) = (Vec::new(), Vec::new());
        for production in grammar.productions() {
            let ending = grammar.body(production).iter().rev().map(|&symbol| node(symbol)).reduce(|rest, first| {
                let pair = nullable.len();
                unit_parents.extend(
                    [(first, rest), (rest, first)]
                        .into_iter()
                        .filter(|&(_, other)| nullable[other])
                        .map(|(child, _)| (child, pair as u32)),
                );
                nullable.push(nullable[first] && nullable[rest]);
                pairs.push(Pair { whole: pair, first, rest });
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

/// Whether the right grammar can follow each step of a derivation in the left one.
///
/// It finds the largest relation in which, if `B` covers `A` and `A → X…Z`, then `B` derives symbols that cover `X…Z`.
/// By induction on the height of a tree, `B` then derives every word of `A`.
pub(super) fn is_covered_by(left: &Grammar, right: &Grammar, budget: &Budget) -> Result<bool, Exhausted> {
    let binary = Binary::new(right);
    let heads = left.nonterminals().len();
    budget.spend((heads + left.terminals().len()).saturating_mul(binary.nodes / 16 + 1))?;
    let mut covering = BitRows::new(heads + left.terminals().len(), binary.nodes)?;
    // Start from the full relation, in which a terminal is covered by what derives it.
    for head in 0..heads {
        (0..binary.nodes).for_each(|node| bits::set(covering.row_mut(head), node, true));
    }
    for (terminal, row) in left.terminals().zip(heads..) {
        if let Some(same) = right.terminal(left.name(terminal)) {
            bits::set(covering.row_mut(row), right.nonterminals().len() + same.index(), true);
            binary.close(covering.row_mut(row));
        }
    }
    // Refine it until it is a fixed point.
    let mut pending: std::collections::VecDeque<_> = left.productions().collect();
    let mut is_pending = vec![true; pending.len()];
    while let Some(production) = pending.pop_front() {
        is_pending[production.index()] = false;
        let row_of = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => covering.row(heads + terminal.index()),
            Symbol::Nonterminal(head) => covering.row(head.index()),
        };
        budget.spend(covering.width * (1 + left.body(production).len()))?;
        let allowed = binary.deriving(&left.body(production).iter().map(row_of).collect::<Vec<_>>(), budget)?;
        let (head, mut shrank) = (left.head(production), false);
        for (word, allowed) in covering.row_mut(head.index()).iter_mut().zip(allowed) {
            shrank |= *word & !allowed != 0;
            *word &= allowed;
        }
        if !bits::contains(covering.row(left.start().index()), right.start().index()) {
            return Ok(false);
        }
        if shrank {
            let users = left.productions_using(head);
            pending.extend(users.filter(|user| !std::mem::replace(&mut is_pending[user.index()], true)));
        }
    }
    Ok(true)
}
