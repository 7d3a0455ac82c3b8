//! From a pattern between slashes to its minimal automaton over a file's atoms.

use std::sync::Arc;

use regex_syntax::hir::{Hir, HirKind};

use crate::automaton::{Automaton, Letter};
use crate::charset::CharSet;
use crate::grammar::Terminal;
use crate::interning::Names;
use crate::regex::{EPSILON, MAX_COUNTED_SIZE, Regex, Term, Terms};
use crate::{Budget, Error};

/// The sets that the pattern's own characters and classes match, from left to right.
pub(super) fn sets_in(pattern: &Hir) -> Vec<CharSet> {
    match pattern.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().map(CharSet::single).collect(),
        HirKind::Class(_) => CharSet::of_pattern(pattern).into_iter().collect(),
        other => other.subs().iter().flat_map(sets_in).collect(),
    }
}

/// `atoms` has those of each of [`sets_in`], in that order.
pub(super) fn automaton(
    pattern: &Hir,
    atoms: &[Vec<Terminal>],
    letters: &Arc<Names>,
    budget: &Budget,
) -> Result<Automaton, Error> {
    let mut terms = Terms::new();
    let mut union = |atoms: &Vec<Terminal>| {
        let letters: Vec<Term> = atoms.iter().map(|atom| terms.letter(Letter(atom.0))).collect();
        terms.union(letters)
    };
    let sets: Vec<Term> = atoms.iter().map(&mut union).collect();
    let root = term(pattern, &mut sets.into_iter(), &mut terms, budget)?;
    Regex { terms, root, letters: letters.clone() }.minimised(budget)
}

fn term(
    pattern: &Hir,
    sets: &mut impl Iterator<Item = Term>,
    terms: &mut Terms,
    budget: &Budget,
) -> Result<Term, Error> {
    let parts = pattern.kind().subs().iter().map(|part| term(part, sets, terms, budget));
    let parts: Vec<Term> = parts.collect::<Result<_, _>>()?;
    budget.spend(std::mem::take(&mut terms.work))?;
    Ok(match pattern.kind() {
        // A dialect refuses the anchors that would mean more than this.
        HirKind::Empty | HirKind::Look(_) => EPSILON,
        HirKind::Literal(_) | HirKind::Class(_) => {
            terms.product(&sets.take(sets_in(pattern).len()).collect::<Vec<_>>())
        }
        HirKind::Repetition(count) => {
            let too_large = Error::TooLarge { limit: MAX_COUNTED_SIZE as usize, unit: "letters" };
            terms.counted(parts[0], count.min, count.max).ok_or(too_large)?
        }
        HirKind::Capture(_) | HirKind::Concat(_) => terms.product(&parts),
        HirKind::Alternation(_) => terms.union(parts),
    })
}
