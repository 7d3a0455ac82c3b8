//! Whether a typed word is in a file's language, for `parse`, for `@accept` and `@reject`, and for hover on them.

use sentential_engine::Budget;
use sentential_engine::automaton::PdaRun;
use sentential_engine::grammar::{Parse, Terminal, Tree};
use sentential_engine::syntax::{
    AutomatonFile, GrammarFile, PushdownFile, Reading, Span, UnknownTerminal, UnrestrictedFile,
};

use super::runs;
use super::wording::{self, Speller, list, ticked};

pub enum Answer {
    /// A context-free grammar's word, with one or two trees.
    Parsed(Vec<Tree>),
    /// The steps of a derivation in another kind of grammar, or of an automaton's run.
    Reached(Vec<String>),
    /// Where in the typed text it goes wrong, and how.
    Rejected(Span, String),
    Undecided,
}

pub fn test(reading: &Reading, typed: &str, budget: &Budget) -> Answer {
    let answer = match reading {
        Reading::Grammar(file) => in_grammar(file, typed, budget),
        Reading::Unrestricted(file) => in_unrestricted(file, typed, budget),
        Reading::Automaton(file) => in_automaton(file, typed, budget),
        Reading::Pushdown(file) => in_pushdown(file, typed, budget),
        _ => Ok(Answer::Undecided),
    };
    answer.unwrap_or_else(|unknown| Answer::Rejected(unknown.span, format!("{unknown} of this file")))
}

/// The rejection at one place of a split word. At its end, the last terminal is marked.
fn stopped<T>(typed: &str, word: &[(T, Span)], position: usize, expected: String) -> Answer {
    let whole = Span::new(0, typed.len());
    let place = word.get(position).or(word.last()).map_or(whole, |(_, span)| *span);
    let problem = match word.get(position) {
        Some((_, span)) => format!("parsing stops at `{}` (terminal {})", &typed[span.start..span.end], position + 1),
        None => "the word ends too soon".into(),
    };
    Answer::Rejected(
        place,
        if expected.is_empty() { "the language is empty".into() } else { format!("{problem}; expected {expected}") },
    )
}

fn in_grammar(file: &GrammarFile, typed: &str, budget: &Budget) -> Result<Answer, UnknownTerminal> {
    let split = file.split_word(typed)?;
    let word: Vec<Terminal> = split.iter().map(|&(terminal, _)| terminal).collect();
    Ok(match file.grammar().parse(&word, budget) {
        Ok(Parse::Accepted(trees)) => Answer::Parsed(trees),
        Ok(Parse::Rejected { position, expected }) => {
            stopped(typed, &split, position, Speller(file).lookaheads(expected, ticked))
        }
        Err(_) => Answer::Undecided,
    })
}

fn in_unrestricted(file: &UnrestrictedFile, typed: &str, budget: &Budget) -> Result<Answer, UnknownTerminal> {
    let word: Vec<Terminal> = file.split_word(typed)?.into_iter().map(|(terminal, _)| terminal).collect();
    let (grammar, joiner) = (file.grammar(), if file.is_compact() { "" } else { " " });
    Ok(match grammar.derive(&word, budget) {
        Ok(Some(forms)) => Answer::Reached(
            forms
                .iter()
                .map(|form| wording::sequence(form.iter().map(|&symbol| grammar.name(symbol)), joiner))
                .collect(),
        ),
        Ok(None) => Answer::Rejected(Span::new(0, typed.len()), "no derivation leads to it".into()),
        Err(_) => Answer::Undecided,
    })
}

fn in_automaton(file: &AutomatonFile, typed: &str, budget: &Budget) -> Result<Answer, UnknownTerminal> {
    let (automaton, split) = (file.automaton(), file.split_word(typed)?);
    let word: Vec<_> = split.iter().map(|&(letter, _)| letter).collect();
    let Ok(sets) = automaton.run_within(&word, budget) else { return Ok(Answer::Undecided) };
    let position = sets.iter().rposition(|set| !set.is_empty()).unwrap_or(0);
    let can_end = sets[position].iter().any(|&state| automaton.is_final(state));
    if position == split.len() && can_end {
        let show = |set: &Vec<_>| format!("{{{}}}", list(set, |&state| automaton.state_name(state).into()));
        return Ok(Answer::Reached(sets.iter().map(show).collect()));
    }
    let mut letters: Vec<_> =
        sets[position].iter().flat_map(|&state| automaton.moves_from(state)).filter_map(|step| step.label).collect();
    letters.sort_unstable();
    letters.dedup();
    let options = letters
        .into_iter()
        .map(|letter| ticked(automaton.letter_name(letter)))
        .chain(can_end.then(|| "the end of input".into()));
    let expected = Some(list(options, |option| option)).filter(|listed| !listed.is_empty());
    Ok(stopped(typed, &split, position, expected.unwrap_or("nothing, as the automaton is stuck there".into())))
}

fn in_pushdown(file: &PushdownFile, typed: &str, budget: &Budget) -> Result<Answer, UnknownTerminal> {
    let (pda, split) = (file.pda(), file.states().split_word(typed)?);
    let word: Vec<_> = split.iter().map(|&(letter, _)| letter).collect();
    Ok(match pda.run(&word, budget) {
        Ok(PdaRun::Accepted(start, path)) => {
            Answer::Reached(runs::pushdown(pda, &word, start, &path).iter().map(ToString::to_string).collect())
        }
        Ok(PdaRun::Rejected { position, mut expected }) => {
            expected.sort_by_key(Option::is_none);
            let show = |next: Option<_>| {
                next.map_or("the end of input".into(), |letter| ticked(pda.control().letter_name(letter)))
            };
            stopped(typed, &split, position, list(expected, show))
        }
        Err(_) => Answer::Undecided,
    })
}
