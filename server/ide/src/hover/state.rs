//! Hover on a state: its moves, shortest words into it and out of it, and its Myhill–Nerode class.

use sentential_engine::automaton::{Automaton, AutomatonBuilder, Letter, State, Usage};
use sentential_engine::language::Language;
use sentential_engine::syntax::{AutomatonFile, PushdownFile, Span};

use super::{facts, or_none};
use crate::diagnostics::{equivalent_states, pushdown};
use crate::wording::comparison::short_expression;
use crate::wording::markdown::{self, code};
use crate::wording::{self, list};

/// No expression for a larger automaton is worth looking for.
const MAX_DESCRIBED_MOVES: usize = 400;

type Rows = Vec<(&'static str, String)>;

/// `rows` gives the facts about the state.
fn hover(file: &AutomatonFile, offset: usize, rows: impl FnOnce(State) -> Rows) -> Option<(Span, Vec<String>)> {
    let (span, state) = file.state_at(offset)?;
    let automaton = file.automaton();
    let is_start = automaton.starts().contains(&state);
    let role = match (is_start, automaton.is_final(state)) {
        (true, true) => "start and final state",
        (true, false) => "start state",
        (false, true) => "final state",
        (false, false) => "state",
    };
    let mut rows = rows(state);
    rows.extend(is_start.then(|| ("Read as", markdown::message(&file.describe_notation()))));
    Some((span, vec![format!("**{role}** {}", code(automaton.state_name(state))), facts(&rows)]))
}

pub(super) fn finite(file: &AutomatonFile, offset: usize) -> Option<(Span, Vec<String>)> {
    let automaton = file.automaton();
    let word = |word: Option<Vec<Letter>>, otherwise: &str| {
        word.map_or(otherwise.into(), |word| code(&wording::letters(automaton, &word)))
    };
    hover(file, offset, |state| {
        let mut rows = vec![
            ("Moves", or_none(list(automaton.moves_from(state), |&step| code(&wording::step(automaton, step))))),
            ("Shortest word that reaches it", word(automaton.word_to(state), "none, it is unreachable")),
            ("Shortest word accepted from it", word(automaton.word_from(state), "none, it is dead")),
        ];
        if !file.has_errors() {
            rows.extend(languages(automaton, state));
        }
        rows
    })
}

fn languages(automaton: &Automaton, state: State) -> Rows {
    let (mut rows, paths) = (Rows::new(), Paths::of(automaton));
    let accepted_from = |starts: &[State]| paths.as_ref()?.expression(starts, |other| automaton.is_final(other));
    if automaton.is_productive(state) && automaton.starts() != [state] {
        rows.extend(accepted_from(&[state]).map(|found| ("Accepted from it", found)));
    }
    if let Some(class) = equivalent_to(automaton, state) {
        let members = format!("{{{}}}", list(&class, |&member| code(automaton.state_name(member))));
        rows.push(if !automaton.is_deterministic() {
            ("States that accept the same words", if class.len() == 1 { "no other".into() } else { members })
        } else if automaton.is_productive(state) || automaton.is_complete() {
            let words =
                paths.as_ref().and_then(|paths| paths.expression(automaton.starts(), |other| class.contains(&other)));
            ("Myhill–Nerode class", words.map_or(members.clone(), |words| format!("{members}, reached by {words}")))
        } else {
            // Words that no path reads belong with those of the dead states.
            ("Myhill–Nerode class", members)
        });
    }
    if automaton.starts().contains(&state) {
        rows.extend(accepted_from(automaton.starts()).map(|found| ("Language", found)));
    }
    rows
}

/// The reachable states that accept the same words as this one, if it is reachable and they are known.
fn equivalent_to(automaton: &Automaton, state: State) -> Option<Vec<State>> {
    if !automaton.is_reachable(state) {
        return None;
    }
    let groups = equivalent_states::groups(automaton)?;
    if automaton.is_productive(state) {
        return Some(groups.iter().find(|group| group.contains(&state)).cloned().unwrap_or(vec![state]));
    }
    Some(automaton.states().filter(|&other| automaton.is_reachable(other) && !automaton.is_productive(other)).collect())
}

/// An automaton's states and moves, waiting for each row's own start and final states.
struct Paths {
    builder: AutomatonBuilder,
    states: Vec<State>,
}

impl Paths {
    /// Nothing if the automaton is too large to describe.
    fn of(automaton: &Automaton) -> Option<Self> {
        if automaton.moves().len() + automaton.states().len() > MAX_DESCRIBED_MOVES {
            return None;
        }
        // The states are added in their order, and so keep their ids.
        let mut builder = AutomatonBuilder::default();
        let states = automaton.states().map(|state| builder.state(automaton.state_name(state))).collect();
        for step in automaton.moves() {
            let label = step.label.map(|letter| builder.letter(automaton.letter_name(letter)));
            builder.add_move(step.from, label, step.to);
        }
        Some(Self { builder, states })
    }

    /// The words that lead from these starts to these ends, if they have a short expression.
    fn expression(&self, starts: &[State], is_end: impl Fn(State) -> bool) -> Option<String> {
        let mut builder = self.builder.clone();
        starts.iter().for_each(|&start| builder.add_start(start));
        self.states.iter().filter(|&&state| is_end(state)).for_each(|&state| builder.add_final(state));
        Some(code(&short_expression(Language::Automaton(&builder.finish()))?))
    }
}

pub(super) fn pushdown(file: &PushdownFile, offset: usize) -> Option<(Span, Vec<String>)> {
    let pda = file.pda();
    hover(file.states(), offset, |state| {
        let mut rows =
            vec![("Moves", or_none(list(pda.moves_from(state), |step| code(&wording::stack_step(pda, step)))))];
        if !file.states().has_errors()
            && let Ok(usage) = pda.state_usage(&pushdown::quick_budget())
        {
            let answer = match usage[state.index()] {
                Usage::Useful => "yes",
                Usage::Dead => "no, no run accepts after it",
                Usage::Unreachable => "no, no run gets to it",
            };
            rows.push(("Useful", answer.into()));
        }
        rows.push(("Deterministic here", if pda.competing_moves(state).is_empty() { "yes" } else { "no" }.into()));
        rows
    })
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::fixture::hover;

    #[test]
    fn moves_and_shortest_words() {
        hover(
            "(START) |- p\np a q\n¦q b r\nq ε p\nr -| (FINAL)",
            expect![[r#"
                **state** `q`

                - Moves: `q ε p`, `q b r`
                - Shortest word that reaches it: `a`
                - Shortest word accepted from it: `b`
                - Accepted from it: `a*b`
                - States that accept the same words: no other
            "#]],
        );
    }

    #[test]
    fn a_class_has_its_states_and_its_words() {
        hover(
            "(START) |- 1\n1 a 2\n1 b 3\n2 a 4\n¦3 a 4\n4 b 4\n4 -| (FINAL)\n",
            expect![[r#"
            **state** `3`

            - Moves: `3 a 4`
            - Shortest word that reaches it: `b`
            - Shortest word accepted from it: `a`
            - Accepted from it: `ab*`
            - Myhill–Nerode class: {`2`, `3`}, reached by `a|b`
        "#]],
        );
    }

    #[test]
    fn a_pushdown_start_state() {
        hover(
            "# @stack #\n# @accept-by empty-stack\n(START) |- p\n(¦p, a, #) -> (p, A#)\n(p, ε, #) -> (p, ε)\n",
            expect![[r#"
                **start state** `p`

                - Moves: `p ε p , # / ε`, `p a p , # / A #`
                - Useful: yes
                - Deterministic here: no
                - Read as: pushdown; it accepts by empty stack, and the stack starts as `#`
            "#]],
        );
    }
}
