//! LL(1) conflicts: lookaheads that select two alternatives of one rule.

use super::lookahead::{from_slot, slot};
use super::sets::{self, Accumulator};
use super::{Grammar, Lookahead, Lookaheads, Nonterminal, Production};
use crate::Exhausted;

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
