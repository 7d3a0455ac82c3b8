//! `unproductive`, `unreachable`, `empty-language` and `nondeterministic`, for automata.

use sentential_engine::Transformation;
use sentential_engine::automaton::{Move, State};
use sentential_engine::syntax::AutomatonFile;

use super::{Code, Collector, Finding, Remedy};
use crate::wording::{self, list, ticked};

pub(super) fn check(file: &AutomatonFile, collector: &mut Collector) {
    // A broken line could be the one move that makes a state useful.
    if !file.has_errors() {
        useless(file, collector);
    }
    several_starts(file, collector);
    nondeterministic(file, collector);
}

fn useless(file: &AutomatonFile, collector: &mut Collector) {
    let automaton = file.automaton();
    let is_empty = !automaton.starts().iter().any(|&start| automaton.is_productive(start));
    let first_start = automaton.starts().first().and_then(|&start| file.start_place(start));
    if is_empty && let Some(span) = first_start {
        collector.add_one(Code::EmptyLanguage, span, || {
            Finding::new(if automaton.states().any(|state| automaton.is_final(state)) {
                "The language is empty: no final state can be reached from a start state."
            } else {
                "The language is empty: there is no final state. Add a line such as `q1 -| (FINAL)`."
            })
        });
    }
    let remedy = if is_empty { Remedy::None } else { Remedy::Transform(Transformation::RemoveUseless) };
    let defined = |state: State| (file.definition(state), automaton.state_name(state));
    let dead = automaton.states().filter(|&state| !automaton.is_productive(state));
    collector.add(Code::Unproductive, dead.map(defined), |name| {
        Finding::new(format!("State `{name}` is dead: no final state can be reached from it.")).remedy(remedy.clone())
    });
    let unreachable =
        automaton.states().filter(|&state| automaton.is_productive(state) && !automaton.is_reachable(state));
    collector.add(Code::Unreachable, unreachable.map(defined), |name| {
        Finding::new(format!("State `{name}` is unreachable: no word leads to it from a start state."))
            .remedy(remedy.clone())
    });
}

pub(super) fn several_starts(file: &AutomatonFile, collector: &mut Collector) {
    let (automaton, starts) = (file.automaton(), file.automaton().starts());
    let Some(span) = starts.get(1).and_then(|&second| file.start_place(second)) else { return };
    collector.add_one(Code::Nondeterministic, span, || {
        let listed = list(starts, |&start| ticked(automaton.state_name(start)));
        Finding::new(format!("Nondeterministic: there are several start states, {listed}."))
            .related(file.start_place(starts[0]).map(|span| (span, "another start state".into())))
    });
}

fn nondeterministic(file: &AutomatonFile, collector: &mut Collector) {
    let automaton = file.automaton();
    let name = |state: State| ticked(automaton.state_name(state));
    let choices = automaton.states().filter_map(|state| automaton.choice_at(state));
    let places = choices.filter_map(|choice| Some((file.place(choice.moves[0])?, choice.moves)));
    collector.add(Code::Nondeterministic, places, |moves: Vec<Move>| {
        let (first, others) = (moves[0], &moves[1..]);
        let message = match first.label {
            None => format!("{} can move to {} without reading anything", name(first.from), name(first.to)),
            label => {
                let targets = list(&moves, |step| name(step.to));
                format!("on `{}`, {} can move to any of {targets}", wording::label(automaton, label), name(first.from))
            }
        };
        let related = others.iter().filter_map(|&step| Some((file.place(step)?, "a competing move".into())));
        Finding::new(format!("Nondeterministic: {message}.")).related(related)
    });
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, none};

    const TEXT: &str = "(START) |- p\n(START) |- q\np a q\np a ¦trap\nq ε p\nlost b q # why\nq -| (FINAL)\n";

    #[test]
    fn dead_and_unreachable_states() {
        diagnostics(
            "unproductive",
            TEXT,
            expect![[r#"
            4 «trap» State `trap` is dead: no final state can be reached from it.
        "#]],
        );
        diagnostics(
            "unreachable",
            TEXT,
            expect![[r#"
            6 «lost» State `lost` is unreachable: no word leads to it from a start state.
        "#]],
        );
        apply(
            "Remove useless states",
            TEXT,
            expect![[r#"
            (START) |- p
            (START) |- q
            p a q
            q ε p
            # why
            q -| (FINAL)
        "#]],
        );
        diagnostics(
            "empty-language",
            "(START) |- p\np a p",
            expect![[r#"
            1 «(START) |- p» The language is empty: there is no final state. Add a line such as `q1 -| (FINAL)`.
        "#]],
        );
    }

    #[test]
    fn trimming_corrects_an_aldebaran_header() {
        apply(
            "Remove useless states",
            "des (0, 2, 3)\n(0, a, 1)\n(¦2, b, 1)\n",
            expect![[r#"
            des (0, 1, 2)
            (0, a, 1)
        "#]],
        );
    }

    #[test]
    fn each_kind_of_nondeterminism() {
        diagnostics(
            "nondeterministic",
            TEXT,
            expect![[r#"
            2 «(START) |- q» Nondeterministic: there are several start states, `p`, `q`.
              1 «(START) |- p» another start state
            3 «p a q» Nondeterministic: on `a`, `p` can move to any of `q`, `trap`.
              4 «p a trap» a competing move
            5 «q ε p» Nondeterministic: `q` can move to `p` without reading anything.
        "#]],
        );
        none("nondeterministic", "(START) |- p\np a p\np b p");
    }
}
