//! Which algorithm compares two finite automata. Each is exact, and gives a shortest word that tells them apart.

use super::products::joint_alphabet;
use super::{Automaton, Letter, equivalence, inclusion};
use crate::{Budget, Error};

/// How the question was settled, and the word that refutes the claim if there is one.
pub(crate) type Settled = (&'static str, Option<Vec<String>>);

const IDENTICAL: &str = "their automata are identical, up to names";
const BY_ANTICHAINS: &str = "a search of all the smallest sets of states (antichains) finds no word against it";

fn prepared(left: &Automaton, right: &Automaton) -> [Automaton; 2] {
    let letters = joint_alphabet(&left.letters, &right.letters);
    [left, right].map(|side| side.trimmed().over(&letters))
}

fn are_identical(left: &Automaton, right: &Automaton) -> bool {
    left.starts() == right.starts() && left.finals().eq(right.finals()) && left.moves() == right.moves()
}

fn spelled(automaton: &Automaton, word: Option<Vec<Letter>>) -> Option<Vec<String>> {
    Some(word?.into_iter().map(|letter| automaton.letter_name(letter).into()).collect())
}

/// A shortest word that only the left accepts.
///
/// Simulation is quadratic, and so is computed only where antichains alone have not been enough.
fn outside(left: &Automaton, right: &Automaton, budget: &Budget) -> Result<Option<Vec<Letter>>, Error> {
    let plain = |budget: &Budget| inclusion::by_antichains(left, right, None, budget);
    let with_simulation = |budget: &Budget| {
        let (left, right) = (left.without_epsilon(budget)?, right.without_epsilon(budget)?);
        inclusion::by_antichains(&left, &right, Some(&inclusion::simulation(&left, &right, budget)?), budget)
    };
    let first_try = 8 * left.size().saturating_mul(right.states().len()) as u64;
    let found = budget.slice(first_try.min(budget.left() / 2), plain);
    found.or_else(|_| budget.slice(budget.left() / 2, with_simulation)).or_else(|_| plain(budget))
}

impl Automaton {
    /// Looks for a word that only this one accepts.
    pub(crate) fn word_outside(&self, other: &Automaton, budget: &Budget) -> Result<Settled, Error> {
        budget.spend(self.size() + other.size())?;
        let [left, right] = prepared(self, other);
        if are_identical(&left, &right) {
            return Ok((IDENTICAL, None));
        }
        Ok((BY_ANTICHAINS, spelled(&left, outside(&left, &right, budget)?)))
    }

    /// Looks for a word that only one of the two accepts.
    pub(crate) fn word_between(&self, other: &Automaton, budget: &Budget) -> Result<Settled, Error> {
        budget.spend(self.size() + other.size())?;
        let [left, right] = prepared(self, other);
        if are_identical(&left, &right) {
            return Ok((IDENTICAL, None));
        }
        if left.is_deterministic() && right.is_deterministic() {
            return Ok((
                "no word tells their deterministic automata apart (Hopcroft–Karp)",
                spelled(&left, equivalence::hopcroft_karp(&left, &right, budget)?),
            ));
        }
        // Neither of the two ways is always the quicker, so they take turns with growing shares.
        let mut share = 64 * (left.size() + right.size()) as u64;
        loop {
            let by_congruence = budget.slice(share, |part| equivalence::up_to_congruence(&left, &right, part));
            if let Ok(word) = by_congruence {
                return Ok(("their automata have a bisimulation up to congruence", spelled(&left, word)));
            }
            let both_ways =
                budget.slice(share, |part| Ok([outside(&left, &right, part)?, outside(&right, &left, part)?]));
            match both_ways {
                Ok(words) => {
                    return Ok((BY_ANTICHAINS, spelled(&left, words.into_iter().flatten().min_by_key(Vec::len))));
                }
                Err(refusal) if share > budget.left() => return Err(refusal),
                Err(_) => share = share.saturating_mul(8),
            }
        }
    }
}
