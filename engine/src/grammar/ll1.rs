//! LL(1) conflicts: lookaheads that select two alternatives of one rule.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::lookahead::{from_slot, slot};
use super::sets::{self, Accumulator};
use super::{Grammar, Lookahead, Lookaheads, Nonterminal, Production, Symbol, Terminal};
use crate::Exhausted;

/// An input longer than this explains nothing.
const MAX_EXAMPLE_LENGTH: u64 = 200;

/// All the LL(1) conflicts of one rule, with one pair of alternatives as the example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ll1Conflict {
    /// The rule's head.
    pub nonterminal: Nonterminal,
    /// Every lookahead that selects more than one alternative.
    pub lookaheads: Vec<Lookahead>,
    /// Every alternative that one of those selects.
    pub productions: Vec<Production>,
    /// The lookahead of the example.
    pub example: Lookahead,
    /// Two alternatives that the example selects. In a FIRST/FOLLOW conflict the second is the one that vanishes.
    pub pair: [Production; 2],
    /// Whether both of the pair can start with the example (FIRST/FIRST), or one vanishes before it (FIRST/FOLLOW).
    pub first_first: bool,
}

/// # LL(1)
impl Grammar {
    /// The conflicts of each rule that has any.
    pub fn ll1_conflicts(&self) -> Result<Vec<Ll1Conflict>, Exhausted> {
        let sets = self.lookaheads()?;
        Ok(self.memo.ll1_conflicts.get_or_init(|| self.find_ll1_conflicts(sets)).clone())
    }

    fn find_ll1_conflicts(&self, sets: &Lookaheads) -> Vec<Ll1Conflict> {
        let universe = self.terminals().len() + 1;
        let (mut seen, mut twice) = (Accumulator::new(universe), Accumulator::new(universe));
        let mut conflicts = Vec::new();
        for nonterminal in self.nonterminals().filter(|&head| self.rule(head).len() > 1) {
            for &production in self.rule(nonterminal) {
                for &block in sets.selecting_blocks(production) {
                    twice.add(&[seen.shared(block)]);
                    seen.add(&[block]);
                }
            }
            seen.clear();
            if twice.is_empty() {
                continue;
            }
            let clashes =
                |&production: &Production| sets.selecting_blocks(production).iter().any(|&block| twice.meets(block));
            let productions = self.rule(nonterminal).iter().copied().filter(clashes).collect();
            let lookaheads = sets::members(&twice.take()).map(from_slot).collect();
            conflicts.extend(conflict(sets, nonterminal, productions, lookaheads));
        }
        conflicts
    }
}

/// # For editors
impl Grammar {
    /// Terminals after which a top-down parser must choose between the conflict's pair, seeing its example next.
    ///
    /// There are none if the choice lies in a useless part of the grammar or behind hundreds of terminals.
    pub fn input_before(&self, conflict: &Ll1Conflict) -> Option<Vec<Terminal>> {
        let (top, mut steps) = match conflict.first_first {
            true => (conflict.nonterminal, Vec::new()),
            false => self.place_followed_by(conflict.nonterminal, conflict.example)?,
        };
        if !self.is_useful(top) {
            return None;
        }
        steps.splice(0..0, self.prefixes().path(self, top));
        let before = steps.iter().flat_map(|&(production, at)| &self.body(production)[..at as usize]);
        self.shortest_word(&before.copied().collect::<Vec<Symbol>>(), MAX_EXAMPLE_LENGTH)
    }

    /// A nonterminal, and a path from it down to `target`, along which `lookahead` really comes next.
    fn place_followed_by(
        &self,
        target: Nonterminal,
        lookahead: Lookahead,
    ) -> Option<(Nonterminal, Vec<(Production, u32)>)> {
        let sets = self.lookaheads().ok()?;
        // Each step is a place, and the step below it.
        let mut steps: Vec<((Production, u32), Option<usize>)> = Vec::new();
        let mut seen = FxHashSet::from_iter([target]);
        let mut queue = VecDeque::from([(target, None)]);
        let (top, highest) = 'search: loop {
            let (nonterminal, below) = queue.pop_front()?;
            if lookahead.is_none() && nonterminal == self.start() {
                break (nonterminal, below);
            }
            for &(production, at) in self.uses(nonterminal).iter().filter(|place| self.is_useful_production(place.0)) {
                let (head, rest) = (self.head(production), &self.body(production)[at as usize + 1..]);
                steps.push(((production, at), below));
                if self.leading(rest).iter().any(|&symbol| sets.starts_with(symbol, lookahead)) {
                    break 'search (head, Some(steps.len() - 1));
                }
                if self.all_nullable(rest) && seen.insert(head) {
                    queue.push_back((head, Some(steps.len() - 1)));
                }
            }
        };
        Some((top, std::iter::successors(highest, |&step| steps[step].1).map(|step| steps[step].0).collect()))
    }
}

fn conflict(
    sets: &Lookaheads,
    nonterminal: Nonterminal,
    productions: Vec<Production>,
    lookaheads: Vec<Lookahead>,
) -> Option<Ll1Conflict> {
    // A terminal makes a better example than the end of input.
    let example = lookaheads.iter().copied().find(Option::is_some).or(lookaheads.first().copied())?;
    let selected = |production: &&Production| sets::contains(sets.selecting_blocks(**production), slot(example));
    let (starting, vanishing): (Vec<Production>, Vec<Production>) =
        productions.iter().filter(selected).partition(|&&production| sets.body_starts_with(production, example));
    let mut rivals = starting.iter().chain(&vanishing).copied();
    let pair = [rivals.next()?, rivals.next()?];
    Some(Ll1Conflict { nonterminal, lookaheads, productions, example, pair, first_first: starting.len() > 1 })
}
