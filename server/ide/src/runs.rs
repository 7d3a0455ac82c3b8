//! An automaton's accepting run, move by move, and where a finite automaton's can be pumped.

use std::collections::HashMap;

use sentential_engine::automaton::{Automaton, Letter, Move, Pda, PdaMove, State};

use super::derivations::MAX_STEPS;
use super::wording;

/// A state, the input still to be read, the stack if there is one, and the move that is taken from there.
pub struct Configuration {
    pub state: String,
    pub input: String,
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

/// Each move is its label, its target and its wording. `stacks` has one more item than that, or none.
fn configurations(
    automaton: &Automaton,
    word: &[Letter],
    start: State,
    moves: impl Iterator<Item = (Option<Letter>, State, String)>,
    mut stacks: impl Iterator<Item = String>,
) -> Vec<Configuration> {
    let (mut state, mut read, mut rows) = (start, 0, Vec::new());
    for step in moves.map(Some).chain([None]) {
        let is_cut = rows.len() == MAX_STEPS && step.is_some();
        let action = step.as_ref().map_or("accept", |step| if is_cut { "…" } else { &step.2 }).into();
        let input = wording::letters(automaton, &word[read..]);
        rows.push(Configuration { state: automaton.state_name(state).into(), input, stack: stacks.next(), action });
        let Some((label, to, _)) = step.filter(|_| !is_cut) else { break };
        (state, read) = (to, read + usize::from(label.is_some()));
    }
    rows
}

pub fn finite(automaton: &Automaton, word: &[Letter], start: State, path: &[Move]) -> Vec<Configuration> {
    let moves = path.iter().map(|&step| (step.label, step.to, wording::step(automaton, step)));
    configurations(automaton, word, start, moves, std::iter::empty())
}

pub fn pushdown(pda: &Pda, word: &[Letter], start: State, path: &[&PdaMove]) -> Vec<Configuration> {
    let mut stack: Vec<_> = pda.initial_stack().iter().rev().copied().collect();
    let stacks = std::iter::once(None).chain(path.iter().map(Some)).map(|step| {
        if let Some(step) = step {
            stack.truncate(stack.len() - step.pop.len());
            stack.extend(step.push.iter().rev());
        }
        wording::stack(pda, stack.iter().rev())
    });
    let moves = path.iter().map(|step| (step.label, step.to, wording::stack_step(pda, step)));
    configurations(pda.control(), word, start, moves, stacks)
}

/// The first state that the path enters twice with letters between, and how many it has read each time.
pub fn pumping(start: State, path: &[Move]) -> Option<(State, [usize; 2])> {
    let (mut entered_after, mut read) = (HashMap::from([(start, 0)]), 0);
    path.iter().find_map(|step| {
        read += usize::from(step.label.is_some());
        let first = *entered_after.entry(step.to).or_insert(read);
        (first < read).then_some((step.to, [first, read]))
    })
}
