//! An automaton's accepting run, move by move.

use sentential_engine::automaton::{Automaton, Letter, Move, Pda, PdaMove, State};

use serde::Serialize;

use super::derivations::MAX_STEPS;
use crate::wording;

/// A state, the input still to be read, the stack if there is one, and the move that is taken from there.
#[derive(Debug, Serialize)]
pub struct Configuration {
    pub state: String,
    pub input: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stack: Option<String>,
    pub action: String,
}

impl std::fmt::Display for Configuration {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            out,
            "({}, {}{})",
            self.state,
            self.input,
            self.stack.as_ref().map_or(String::new(), |stack| format!(", {stack}"))
        )
    }
}

/// A move, with its wording.
struct Step {
    label: Option<Letter>,
    to: State,
    action: String,
}

/// `stacks` has one more item than `steps`, or none.
fn configurations(
    automaton: &Automaton,
    word: &[Letter],
    start: State,
    steps: impl Iterator<Item = Step>,
    mut stacks: impl Iterator<Item = String>,
) -> Vec<Configuration> {
    let mut row = |state: State, read: usize, action: String| Configuration {
        state: automaton.state_name(state).into(),
        input: wording::letters(automaton, &word[read..]),
        stack: stacks.next(),
        action,
    };
    let (mut state, mut read, mut rows) = (start, 0, Vec::new());
    for step in steps {
        if rows.len() == MAX_STEPS {
            rows.push(row(state, read, "…".into()));
            return rows;
        }
        rows.push(row(state, read, step.action));
        (state, read) = (step.to, read + usize::from(step.label.is_some()));
    }
    rows.push(row(state, read, "accept".into()));
    rows
}

pub fn finite(automaton: &Automaton, word: &[Letter], start: State, path: &[Move]) -> Vec<Configuration> {
    let steps =
        path.iter().map(|&step| Step { label: step.label, to: step.to, action: wording::step(automaton, step) });
    configurations(automaton, word, start, steps, std::iter::empty())
}

/// How a pushdown automaton accepts a word.
#[derive(Debug)]
pub struct PushdownRun<'a> {
    pub pda: &'a Pda,
    pub word: Vec<Letter>,
    pub start: State,
    pub moves: Vec<&'a PdaMove>,
}

impl PushdownRun<'_> {
    pub fn configurations(&self) -> Vec<Configuration> {
        let pda = self.pda;
        let mut stack: Vec<_> = pda.initial_stack().iter().rev().copied().collect();
        let first = wording::stack(pda, stack.iter().rev());
        let later = self.moves.iter().map(|step| {
            stack.truncate(stack.len() - step.pop.len());
            stack.extend(step.push.iter().rev());
            wording::stack(pda, stack.iter().rev())
        });
        let steps = self.moves.iter().map(|step| Step {
            label: step.label,
            to: step.to,
            action: wording::stack_step(pda, step),
        });
        configurations(pda.control(), &self.word, self.start, steps, [first].into_iter().chain(later))
    }
}
