//! Hover on a state: its moves, and shortest words into it and out of it.

use sentential_engine::automaton::Letter;
use sentential_engine::syntax::{AutomatonFile, Span};

use super::{facts, or_none};
use crate::features::markdown::{self, code};
use crate::features::wording::{self, list};

pub(super) fn at(file: &AutomatonFile, offset: usize) -> Option<(Span, Vec<String>)> {
    let (span, state) = file.state_at(offset)?;
    let automaton = file.automaton();
    let is_start = automaton.starts().contains(&state);
    let role = match (is_start, automaton.is_final(state)) {
        (true, true) => "start and final state",
        (true, false) => "start state",
        (false, true) => "final state",
        (false, false) => "state",
    };
    let word = |word: Option<Vec<Letter>>, otherwise: &str| {
        word.map_or(otherwise.into(), |word| code(&wording::letters(automaton, &word)))
    };
    let mut rows = vec![
        ("Moves", or_none(list(automaton.moves_from(state), |&step| code(&wording::step(automaton, step))))),
        ("Shortest word that reaches it", word(automaton.word_to(state), "none, it is unreachable")),
        ("Shortest word accepted from it", word(automaton.word_from(state), "none, it is dead")),
    ];
    rows.extend(is_start.then(|| ("Read as", markdown::message(&file.describe_notation()))));
    Some((span, vec![format!("**{role}** {}", code(automaton.state_name(state))), facts(&rows)]))
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::features::fixture::hover;

    #[test]
    fn moves_and_shortest_words() {
        hover(
            "(START) |- p\np a q\n¦q b r\nq ε p\nr -| (FINAL)",
            expect![[r#"
            **state** `q`

            - Moves: `q ε p`, `q b r`
            - Shortest word that reaches it: `a`
            - Shortest word accepted from it: `b`
        "#]],
        );
    }
}
