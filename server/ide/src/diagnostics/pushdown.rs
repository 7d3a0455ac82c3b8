//! `unproductive`, `unreachable`, `empty-language` and `nondeterministic`, for pushdown automata.

use sentential_engine::automaton::{Acceptance, PdaMove, Usage};
use sentential_engine::syntax::PushdownFile;
use sentential_engine::{Budget, Transformation};

use super::{Code, Collector, Finding, Remedy, states};
use crate::wording::{self, ticked};

/// Which moves can be taken is cubic to find out, so the fast tier gives up on it after this many steps.
pub fn quick_budget() -> Budget {
    Budget::steps(2_000_000)
}

pub(super) fn check(file: &PushdownFile, collector: &mut Collector) {
    let pda = file.pda();
    if !file.states().has_errors() {
        useless(file, collector);
    }
    states::several_starts(file.states(), collector);
    let rivals = pda.control().states().flat_map(|state| pda.competing_moves(state));
    collector.add(
        Code::Nondeterministic,
        rivals.filter_map(|pair| Some((file.place(pair[1])?, pair))),
        |[earlier, own]| {
            let worded = |step: &PdaMove| ticked(&wording::stack_step(pda, step));
            Finding::new(format!(
                "Nondeterministic: {} and {} can apply at the same time.",
                worded(own),
                worded(earlier)
            ))
            .related(file.place(earlier).map(|span| (span, "a competing move".into())))
        },
    );
}

fn useless(file: &PushdownFile, collector: &mut Collector) {
    let (pda, control, budget) = (file.pda(), file.pda().control(), quick_budget());
    let (Ok(of_moves), Ok(of_states)) = (pda.move_usage(&budget), pda.state_usage(&budget)) else { return };
    if !of_states.contains(&Usage::Useful) {
        let first_start = control.starts().first().and_then(|&start| file.states().start_place(start));
        let lacks_final =
            pda.acceptance() != Acceptance::EmptyStack && !control.states().any(|state| control.is_final(state));
        let message = if lacks_final {
            "The language is empty: there is no final state. Add one, or `# @accept-by empty-stack`."
        } else {
            "The language is empty: no run accepts."
        };
        if let Some(span) = first_start {
            collector.add_one(Code::EmptyLanguage, span, || Finding::new(message));
        }
        return;
    }
    let kinds = [
        (
            Code::Unproductive,
            Usage::Dead,
            "is dead: no run accepts after it",
            "This move is dead: no run accepts after it.",
        ),
        (
            Code::Unreachable,
            Usage::Unreachable,
            "is unreachable: no run gets to it",
            "This move is never taken: what it pops is never on top of the stack in this state.",
        ),
    ];
    for (code, usage, of_state, of_move) in kinds {
        let states = control.states().filter(|state| of_states[state.index()] == usage);
        let states = states.map(|state| (file.states().definition(state), Some(state)));
        // What leaves a useless state is useless for that reason, which is said once.
        let moves = pda
            .moves()
            .iter()
            .zip(of_moves)
            .filter(|&(step, &own)| own == usage && of_states[step.from.index()] == Usage::Useful);
        let places = states.chain(moves.filter_map(|(step, _)| Some((file.place(step)?, None))));
        collector.add(code, places, |state| {
            let message =
                state.map_or(of_move.into(), |state| format!("State `{}` {of_state}.", control.state_name(state)));
            Finding::new(message).remedy(Remedy::Transform(Transformation::RemoveUseless))
        });
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::{apply, diagnostics, none};

    const TEXT: &str =
        "(START) |- p\np a p , ε / A\n¦p b q , B / ε # never\np b f , A / ε\np c trap\nq a f\nf -| (FINAL)\n";

    #[test]
    fn the_stack_decides_what_is_useless() {
        diagnostics(
            "unreachable",
            TEXT,
            expect![[r#"
            3 «p b q , B / ε» This move is never taken: what it pops is never on top of the stack in this state.
            6 «q» State `q` is unreachable: no run gets to it.
        "#]],
        );
        diagnostics(
            "unproductive",
            TEXT,
            expect![[r#"
            5 «p c trap» This move is dead: no run accepts after it.
            5 «trap» State `trap` is dead: no run accepts after it.
        "#]],
        );
        apply(
            "Remove useless",
            TEXT,
            expect![[r#"
            # @alphabet c
            (START) |- p
            p a p , ε / A
            # never
            p b f , A / ε
            f -| (FINAL)
        "#]],
        );
        diagnostics(
            "empty-language",
            "(START) |- p\np a p , A / ε\n",
            expect![[r#"
            1 «(START) |- p» The language is empty: there is no final state. Add one, or `# @accept-by empty-stack`.
        "#]],
        );
    }

    #[test]
    fn moves_compete_if_one_pop_begins_the_other() {
        none("nondeterministic", TEXT);
        none("nondeterministic", "(START) |- p\n(p, a, AB) -> (p, ε)\n(p, a, AA) -> (p, ε)\n(p, ε, B) -> (p, A)\n");
        diagnostics(
            "nondeterministic",
            "(START) |- p\n(p, a, AB) -> (p, ε)\n(p, ε, A) -> (p, A)\n(p, b, B) -> (p, A)\n",
            expect![[r#"
                2 «(p, a, AB) -> (p, ε)» Nondeterministic: `p a p , A B / ε` and `p ε p , A / A` can apply at the same time.
                  3 «(p, ε, A) -> (p, A)» a competing move
            "#]],
        );
    }
}
