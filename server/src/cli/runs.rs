//! `sentential parse` for automata: the accepting run, and a decomposition for the pumping lemma.

use sentential_engine::Budget;
use sentential_engine::automaton::{Letter, PdaRun};
use sentential_engine::syntax::{AutomatonFile, PushdownFile};
use serde_json::{Value, json};

use super::arguments::View;
use super::parse::Shown;
use super::{Failure, tables};
use crate::features::runs::{self, Configuration};
use crate::features::wording;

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
    let header = rows.iter().take(1).flatten().map(|(name, _)| name.to_string()).collect();
    let text =
        tables::grid(header, rows.into_iter().map(|row| row.into_iter().map(|(_, cell)| cell).collect()).collect());
    ("run", text, value)
}

pub(super) fn finite(file: &AutomatonFile, typed: &str, view: View, budget: &Budget) -> Result<Option<Shown>, Failure> {
    let automaton = file.automaton();
    let Some(word) = letters(file, typed).filter(|_| matches!(view, View::Run | View::Pump)) else { return Ok(None) };
    let path =
        automaton.accepting_path(&word, budget).map_err(|_| Failure::over_limit("the run does not fit the budget"))?;
    let Some((start, path)) = path else { return Ok(None) };
    if matches!(view, View::Run) {
        return Ok(Some(table(runs::finite(automaton, &word, start, &path))));
    }
    let Some((state, [first, second])) = runs::pumping(start, &path) else {
        let text = "No state repeats on its path, so it shows nothing to pump. Try a longer word.\n";
        return Ok(Some(("pump", text.into(), json!(false))));
    };
    let (name, parts) =
        (automaton.state_name(state), [("x", &word[..first]), ("y", &word[first..second]), ("z", &word[second..])]);
    let lines: String =
        parts.iter().map(|(part, letters)| format!("{part} = {}\n", wording::letters(automaton, letters))).collect();
    let spelled = |letters: &[Letter]| letters.iter().map(|&letter| automaton.letter_name(letter)).collect();
    let value = parts.iter().map(|&(part, letters)| (part, spelled(letters))).chain([("state", json!(name))]).collect();
    Ok(Some((
        "pump",
        format!("{lines}\ny leads from {name} back to {name}, so x yⁿ z is a word for every n ≥ 0.\n"),
        value,
    )))
}

pub(super) fn pushdown(file: &PushdownFile, typed: &str, budget: &Budget) -> Option<Shown> {
    let word = letters(file.states(), typed)?;
    let Ok(PdaRun::Accepted(start, path)) = file.pda().run(&word, budget) else { return None };
    Some(table(runs::pushdown(file.pda(), &word, start, &path)))
}
