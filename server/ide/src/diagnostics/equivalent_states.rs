//! `equivalent-states`: states that accept the same words (*twins*), and the fix that merges them.

use sentential_engine::Budget;
use sentential_engine::automaton::{Automaton, State};
use sentential_engine::syntax::AutomatonFile;

use super::{Code, Collector, Finding, Remedy};
use crate::wording::{list, ticked};

/// The groups of equivalent states. Without determinism they can be exponential to find, and are then not known.
pub fn groups(automaton: &Automaton) -> Option<&[Vec<State>]> {
    let steps = if automaton.is_deterministic() { u64::MAX } else { 100_000 + 4 * automaton.moves().len() as u64 };
    automaton.equivalent_states(&Budget::steps(steps)).ok()
}

pub(super) fn check(file: &AutomatonFile, collector: &mut Collector) {
    let automaton = file.automaton();
    if file.has_errors() {
        return;
    }
    let groups = groups(automaton).unwrap_or_default();
    let mut later: Vec<(State, &[State])> =
        groups.iter().flat_map(|group| group[1..].iter().map(move |&state| (state, &group[..]))).collect();
    later.sort_unstable_by_key(|&(state, _)| state);
    collector.add(
        Code::EquivalentStates,
        later.into_iter().map(|(state, group)| (file.definition(state), (state, group))),
        |(state, group)| {
            let name = |state: State| ticked(automaton.state_name(state));
            Finding::new(format!("State {} accepts the same words as {}.", name(state), name(group[0])))
                .related([(file.definition(group[0]), "its twin".into())])
                .remedy(Remedy::Merge(group[0]))
        },
    );
}

/// The title of the fix for the group that starts with this state, and the group.
pub(super) fn fix(automaton: &Automaton, first: State) -> Option<(String, Vec<State>)> {
    let group = groups(automaton)?.iter().find(|group| group[0] == first)?;
    let name = |&state: &State| ticked(automaton.state_name(state));
    Some((format!("Merge {} into {}", list(&group[1..], name), name(&first)), group.clone()))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, none};

    const TEXT: &str = "(START) |- 1\n1 a 2\n1 b 3 # by b\n2 a 4\n¦3 a 4 # again\n4 -| (FINAL)\n";

    #[test]
    fn the_later_twin_is_merged_into_the_earlier() {
        diagnostics(
            "equivalent-states",
            TEXT,
            expect![[r#"
            5 «3» State `3` accepts the same words as `2`.
              4 «2» its twin
        "#]],
        );
        apply(
            "Merge `3` into `2`",
            TEXT,
            expect![[r#"
            (START) |- 1
            1 a 2
            1 b 2 # by b
            2 a 4
            # again
            4 -| (FINAL)
        "#]],
        );
    }

    #[test]
    fn nondeterministic_twins_need_not_match_move_for_move() {
        let text = "(START) |- p\n(START) |- q\np a m\nm a f\nm b f\nq a x\nq a y\nx a f\ny b f\nf -| (FINAL)\n";
        diagnostics(
            "equivalent-states",
            text,
            expect![[r#"
            6 «q» State `q` accepts the same words as `p`.
              3 «p» its twin
        "#]],
        );
    }

    #[test]
    fn useless_states_have_other_diagnostics() {
        none("equivalent-states", "(START) |- p\np a x\np b y\nlost a x\nlost -| (FINAL)\np -| (FINAL)\n");
    }
}
