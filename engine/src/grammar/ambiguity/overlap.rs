//! Brabrand, Giegerich and Møller's characterisation (2007), tested on regular approximations.
//!
//! A grammar is unambiguous exactly when no two alternatives of a rule share a word (vertical overlap) and no
//! alternative splits a word in two ways (horizontal overlap). Each is a search in the product of two approximating
//! automata, so it is quadratic in their size. A word in the overlap may be real or an artefact; parsing tells.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::approximation::Approximation;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::{Budget, Exhausted};

/// About 200 MiB.
const MAX_PAIRS: usize = 4_000_000;

/// A sentential form of the nonterminal that may have two derivations.
pub(super) type Suspect = (Nonterminal, Vec<Symbol>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    states: [u32; 2],
    /// Whether their derivations are known to differ.
    differ: bool,
}

struct Product<'g> {
    automaton: Approximation<'g>,
    /// Each pair, with the one before it. Those of earlier searches lead nowhere, and are not followed again.
    reached: IndexMap<Pair, Option<(usize, Terminal)>, FxBuildHasher>,
}

/// The first overlap. If there is none, the grammar is unambiguous.
pub(super) fn find(grammar: &Grammar, depth: usize, budget: &Budget) -> Result<Option<Suspect>, Exhausted> {
    budget.spend(grammar.size())?;
    let mut product = Product { automaton: Approximation::new(grammar, depth), reached: IndexMap::default() };
    for production in grammar.productions() {
        let (head, body) = (grammar.head(production), grammar.body(production));
        // Vertical overlap: this alternative and an earlier one share a word.
        for &earlier in grammar.rule(head).iter().take_while(|&&earlier| earlier != production) {
            let states = [earlier, production].map(|production| product.automaton.start(production, 0, false));
            if let Some(word) = product.shared_word(Pair { states, differ: true }, budget)? {
                return Ok(Some((head, word)));
            }
        }
        // Horizontal overlap: two derivations of one word leave the symbol at this position at different places.
        for at in (0..body.len().saturating_sub(1)).filter(|&at| body[at].nonterminal().is_some()) {
            let state = product.automaton.start(production, at, true);
            if let Some(word) = product.shared_word(Pair { states: [state, state], differ: false }, budget)? {
                return Ok(Some((head, [&body[..at], &word].concat())));
            }
        }
    }
    Ok(None)
}

impl Product<'_> {
    /// A shortest word that both states accept by different derivations.
    fn shared_word(&mut self, start: Pair, budget: &Budget) -> Result<Option<Vec<Symbol>>, Exhausted> {
        let mut at = self.reached.len();
        budget.spend(10)?;
        self.reached.entry(start).or_insert(None);
        while let Some((&Pair { states: [left, right], differ }, &before)) = self.reached.get_index(at) {
            let (left, right) = (self.automaton.moves(left, budget)?, self.automaton.moves(right, budget)?);
            if differ && left.accepts && right.accepts {
                let steps = std::iter::successors(before, |&(earlier, _)| self.reached[earlier]);
                let mut word: Vec<Symbol> = steps.map(|(_, terminal)| terminal.into()).collect();
                word.reverse();
                return Ok(Some(word));
            }
            if self.reached.len() > MAX_PAIRS {
                return Err(Exhausted);
            }
            budget.spend(4 + left.reading.len())?;
            for &(terminal, first) in &left.reading {
                let matching = &right.reading[right.reading.partition_point(|&(other, _)| other < terminal)..];
                for &(_, second) in matching.iter().take_while(|&&(other, _)| other == terminal) {
                    budget.spend(3)?;
                    let inside = [first, second].map(|state| self.automaton.in_first_symbol(state));
                    // Two that leave the symbol together split the word alike here; a later position covers them.
                    if differ || inside != [false, false] {
                        let pair = Pair {
                            states: [first.min(second), first.max(second)],
                            differ: differ || inside[0] != inside[1],
                        };
                        self.reached.entry(pair).or_insert(Some((at, terminal)));
                    }
                }
            }
            at += 1;
        }
        Ok(None)
    }
}
