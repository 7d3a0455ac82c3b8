//! A word in an automaton: the accepting run, and a decomposition for the pumping lemma.

use sentential_engine::Budget;
use sentential_engine::automaton::{Letter, Move, PdaRun, State};
use sentential_engine::syntax::{AutomatonFile, PushdownFile, Reading};
use serde_json::{Value, json};

use super::word::{Show, Shown};
use super::{Block, Declined};
use crate::runs::{self, Configuration};
use crate::wording;

fn letters(file: &AutomatonFile, typed: &str) -> Option<Vec<Letter>> {
    Some(file.split_word(typed).ok()?.into_iter().map(|(letter, _)| letter).collect())
}

fn table(rows: Vec<Configuration>) -> Shown {
    let cells = |row: Configuration| {
        let named = [
            ("state", Some(row.state)),
            ("input", Some(row.input)),
            ("stack", row.stack),
            ("action", Some(row.action)),
        ];
        named.into_iter().filter_map(|(name, cell)| Some((name, cell?))).collect()
    };
    let rows: Vec<Vec<(&str, String)>> = rows.into_iter().map(cells).collect();
    let value = rows.iter().map(|row| row.iter().cloned().collect::<Value>()).collect();
    let header = rows.iter().take(1).flatten().map(|(name, _)| *name);
    let table = Block::table(header, rows.iter().map(|row| row.iter().map(|(_, cell)| cell)));
    Shown { name: "run", blocks: vec![table], value }
}

fn path(file: &AutomatonFile, word: &[Letter], budget: &Budget) -> Result<Option<(State, Vec<Move>)>, Declined> {
    let over_budget = |_| Declined::OverBudget("the run does not fit the budget".into());
    file.automaton().accepting_path(word, budget).map_err(over_budget)
}

pub(super) fn finite(
    file: &AutomatonFile,
    typed: &str,
    show: Show,
    budget: &Budget,
) -> Result<Option<Shown>, Declined> {
    let automaton = file.automaton();
    let Some(word) = letters(file, typed) else { return Ok(None) };
    let Some((start, path)) = path(file, &word, budget)? else { return Ok(None) };
    if show == Show::Run {
        return Ok(Some(table(runs::finite(automaton, &word, start, &path))));
    }
    let Some((state, [first, second])) = runs::pumping(start, &path) else {
        return Ok(Some(Shown::unpumpable("No state repeats on its path")));
    };
    let (name, parts) =
        (automaton.state_name(state), [("x", &word[..first]), ("y", &word[first..second]), ("z", &word[second..])]);
    let lines: String =
        parts.iter().map(|(part, letters)| format!("{part} = {}\n", wording::letters(automaton, letters))).collect();
    let spelled = |letters: &[Letter]| letters.iter().map(|&letter| automaton.letter_name(letter)).collect();
    let value = parts.iter().map(|&(part, letters)| (part, spelled(letters))).chain([("state", json!(name))]).collect();
    let moral = format!("y leads from {name} back to {name}, so x yⁿ z is a word for every n ≥ 0.");
    Ok(Some(Shown { name: "pump", blocks: vec![Block::code(lines), Block::text(moral)], value }))
}

pub(super) fn pushdown(file: &PushdownFile, typed: &str, budget: &Budget) -> Option<Shown> {
    let word = letters(file.states(), typed)?;
    let Ok(PdaRun::Accepted(start, path)) = file.pda().run(&word, budget) else { return None };
    Some(table(runs::pushdown(file.pda(), &word, start, &path)))
}

/// The states that an accepting run passes, in order, if one is found.
pub(super) fn states_passed(reading: &Reading, typed: &str, budget: &Budget) -> Option<Vec<State>> {
    let word = letters(crate::states_of(reading)?, typed)?;
    let (start, targets): (State, Vec<State>) = match reading {
        Reading::Automaton(file) => {
            let (start, path) = path(file, &word, budget).ok()??;
            (start, path.iter().map(|step| step.to).collect())
        }
        Reading::Pushdown(file) => match file.pda().run(&word, budget).ok()? {
            PdaRun::Accepted(start, path) => (start, path.iter().map(|step| step.to).collect()),
            PdaRun::Rejected { .. } => return None,
        },
        _ => return None,
    };
    Some([vec![start], targets].concat())
}
