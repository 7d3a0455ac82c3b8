//! A word in an automaton: the accepting run, and a decomposition for the pumping lemma.

use std::collections::HashMap;

use sentential_engine::automaton::{Automaton, Letter, Move, State};
use sentential_engine::syntax::AutomatonFile;

use super::{Detail, Object, Pump, Repeated, Show, Shown};
use crate::declined::{Declined, Reason};
use crate::input::Input;
use crate::membership::without_spans;
use crate::wording;
use crate::wording::runs::{self, Configuration};
use crate::{Block, Host};

pub(super) fn table(run: Vec<Configuration>) -> Shown {
    let has_stack = run.iter().any(|row| row.stack.is_some());
    let header = ["state", "input"].into_iter().chain(has_stack.then_some("stack")).chain(["action"]);
    let rows = run.iter().map(|row| [&row.state, &row.input].into_iter().chain(&row.stack).chain([&row.action]));
    Shown::new(vec![Block::table(header, rows)], Detail::AutomatonRun(run))
}

/// The run, or else the decomposition. Both need one path, where testing the word found only sets of states.
pub(super) fn finite(
    file: &AutomatonFile,
    input: Input,
    show: Show,
    host: &dyn Host,
) -> Result<Option<Shown>, Declined> {
    let Ok(split) = input.letters(file) else { return Ok(None) };
    let (automaton, word) = (file.automaton(), without_spans(&split));
    let found = automaton.accepting_path(&word, &host.budget()).map_err(|_| Reason::RunOverBudget)?;
    let Some((start, path)) = found else { return Ok(None) };
    Ok(Some(if show == Show::Run {
        table(runs::finite(automaton, &word, start, &path))
    } else {
        pump(automaton, &word, start, &path)
    }))
}

fn pump(automaton: &Automaton, word: &[Letter], start: State, path: &[Move]) -> Shown {
    let Some((state, [first, second])) = first_loop(start, path) else {
        return Shown::nothing_to_pump("No state repeats on its path");
    };
    let parts = [("x", &word[..first]), ("y", &word[first..second]), ("z", &word[second..])];
    let lines: String =
        parts.iter().map(|(name, part)| format!("{name} = {}\n", wording::letters(automaton, part))).collect();
    let name = automaton.state_name(state);
    let moral = format!("y leads from {name} back to {name}, so x yⁿ z is a word for every n ≥ 0.");
    let names = |part: &[Letter]| part.iter().map(|&letter| automaton.letter_name(letter).into()).collect();
    let pump = Pump {
        parts: Object(parts.map(|(name, part)| (name, names(part))).into()),
        repeated: Repeated::State(name.into()),
    };
    Shown::new(vec![Block::code(lines), Block::text(moral)], Detail::Pump(pump))
}

/// The first state that the path enters twice with letters between, and how many it has read each time.
fn first_loop(start: State, path: &[Move]) -> Option<(State, [usize; 2])> {
    let (mut entered_after, mut read) = (HashMap::from([(start, 0)]), 0);
    path.iter().find_map(|step| {
        read += usize::from(step.label.is_some());
        let first = *entered_after.entry(step.to).or_insert(read);
        (first < read).then_some((step.to, [first, read]))
    })
}
