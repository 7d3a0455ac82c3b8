//! A grammar with several start symbols is ambiguous if it is from one of them.

use rustc_hash::FxHashSet;

use super::findings::MAX_WITNESSES;
use super::{Ambiguity, Proof, Verdict, Wanted, Witness};
use crate::Budget;
use crate::grammar::Grammar;

/// The searches know one start symbol, and no token for the end of input. Such a token is an ordinary one here.
pub(super) fn ambiguity(grammar: &Grammar, wanted: Wanted, budget: &Budget) -> Ambiguity {
    let mut single = grammar.clone();
    single.declarations.parser.end = None;
    let (count, mut answers) = (grammar.starts().count(), Vec::new());
    for start in grammar.starts() {
        single.set_start(start);
        let share = budget.left() / (count - answers.len()) as u64;
        answers.push(budget.slice(share, |budget| single.ambiguity(wanted, budget)));
    }

    let verdicts = || answers.iter().map(|answer| answer.verdict);
    let worst = [Verdict::Ambiguous, Verdict::Unknown, Verdict::Settled]
        .into_iter()
        .find(|&bad| verdicts().any(|own| own == bad));
    let verdict = match worst {
        Some(worst) => worst,
        None if verdicts().all(|own| own == answers[0].verdict) => answers[0].verdict,
        None => Verdict::Unambiguous(Proof::EachStart),
    };
    let unproved = answers.iter().filter(|answer| !matches!(answer.verdict, Verdict::Unambiguous(_)));
    let unambiguous_below = unproved.map(|answer| answer.unambiguous_below).min().unwrap_or(0);

    // A cause that two start symbols share is reported for the first.
    let (mut witnesses, mut partings) = (Vec::<Witness>::new(), FxHashSet::default());
    for answer in answers {
        witnesses.extend(answer.witnesses.into_iter().filter(|witness| partings.insert(witness.parting())));
    }
    witnesses.sort_by_cached_key(|witness| witness.word().map_or(usize::MAX, |word| word.len()));
    witnesses.truncate(if wanted == Wanted::First { 1 } else { MAX_WITNESSES });
    Ambiguity { verdict, witnesses, unambiguous_below }
}
