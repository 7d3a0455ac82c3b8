//! Whether a typed word is in a file's language, for `parse`, for `@accept` and `@reject`, and for hover on them.

use sentential_engine::Budget;
use sentential_engine::automaton::{Automaton, Letter, PdaRun, State};
use sentential_engine::grammar::{Parse, Symbol, Tree};
use sentential_engine::syntax::{
    AutomatonFile, GrammarFile, PushdownFile, Reading, Span, UnknownTerminal, UnrestrictedFile,
};

use crate::input::Input;
use crate::wording::runs::PushdownRun;
use crate::wording::{self, Speller, list, ticked};

#[derive(Debug)]
pub enum Answer<'a> {
    /// A context-free grammar's word, with one or two trees.
    Parsed {
        speller: Speller<'a>,
        trees: Vec<Tree>,
    },
    /// A word of any other kind of file.
    Reached(Trace<'a>),
    /// Where in the typed text it goes wrong, and a clause that says how.
    Rejected {
        span: Span,
        why: String,
    },
    Undecided,
}

/// How a word was reached. It is kept, so that no view has to search for it again.
#[derive(Debug)]
pub enum Trace<'a> {
    /// The sentential forms, in a grammar that is not context-free.
    Derivation {
        file: &'a UnrestrictedFile,
        forms: Vec<Vec<Symbol>>,
    },
    /// The states that a finite automaton can be in, before and after each letter.
    Sets {
        automaton: &'a Automaton,
        word: Vec<Letter>,
        sets: Vec<Vec<State>>,
    },
    Run(PushdownRun<'a>),
}

impl Trace<'_> {
    pub fn steps(&self) -> Vec<String> {
        match self {
            Self::Derivation { file, forms } => {
                let joiner = if file.is_compact() { "" } else { " " };
                let name = |&symbol: &Symbol| file.grammar().name(symbol);
                forms.iter().map(|form| wording::sequence(form.iter().map(name), joiner)).collect()
            }
            Self::Sets { automaton, sets, .. } => {
                let name = |&state: &State| automaton.state_name(state).into();
                sets.iter().map(|set| format!("{{{}}}", list(set, name))).collect()
            }
            Self::Run(run) => run.configurations().iter().map(ToString::to_string).collect(),
        }
    }

    /// The states that one accepting run passes, in order. Picking that out of the sets takes a search.
    pub fn states_passed(&self, budget: &Budget) -> Option<Vec<State>> {
        match self {
            Self::Derivation { .. } => None,
            Self::Sets { automaton, word, .. } => {
                let (start, path) = automaton.accepting_path(word, budget).ok()??;
                Some([start].into_iter().chain(path.iter().map(|step| step.to)).collect())
            }
            Self::Run(run) => Some([run.start].into_iter().chain(run.moves.iter().map(|step| step.to)).collect()),
        }
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
pub fn test<'a>(reading: &'a Reading, input: Input, budget: &Budget) -> Answer<'a> {
    let answer = match reading {
        Reading::Grammar(file) => in_grammar(file, input, budget),
        Reading::Unrestricted(file) => in_unrestricted(file, input, budget),
        Reading::Automaton(file) => in_automaton(file, input, budget),
        Reading::Pushdown(file) => in_pushdown(file, input, budget),
        Reading::Nothing(_) => Ok(Answer::Undecided),
        _ => Ok(Answer::Undecided),
    };
    answer.unwrap_or_else(|unknown| {
        let place = input.position(unknown.span.start).map_or(String::new(), |place| format!(" ({place})"));
        Answer::Rejected { span: unknown.span, why: format!("{unknown} of this file{place}") }
    })
}

/// The terminals or letters of a split word.
pub fn without_spans<T: Copy>(split: &[(T, Span)]) -> Vec<T> {
    split.iter().map(|&(terminal, _)| terminal).collect()
}

/// The rejection at one place of a split word. At its end, the last terminal is marked.
fn stopped<T>(input: Input, word: &[(T, Span)], position: usize, expected: String) -> Answer<'static> {
    let whole = Span::new(0, input.text().len());
    let span = word.get(position).or(word.last()).map_or(whole, |(_, span)| *span);
    let problem = match word.get(position) {
        Some((_, span)) => {
            let place = input.position(span.start).unwrap_or_else(|| format!("terminal {}", position + 1));
            format!("parsing stops at `{}` ({place})", wording::real_text(&input.text()[*span]))
        }
        None => "the word ends too soon".into(),
    };
    let why =
        if expected.is_empty() { "the language is empty".into() } else { format!("{problem}; expected {expected}") };
    Answer::Rejected { span, why }
}

fn in_grammar<'a>(file: &'a GrammarFile, input: Input, budget: &Budget) -> Result<Answer<'a>, UnknownTerminal> {
    let (speller, split) = (Speller { file }, input.terminals(file)?);
    Ok(match file.grammar().parse(&without_spans(&split), budget) {
        Ok(Parse::Accepted(trees)) => Answer::Parsed { speller, trees },
        Ok(Parse::Rejected { position, expected }) => {
            stopped(input, &split, position, speller.lookaheads(expected, ticked))
        }
        Err(_) => Answer::Undecided,
    })
}

fn in_unrestricted<'a>(
    file: &'a UnrestrictedFile,
    input: Input,
    budget: &Budget,
) -> Result<Answer<'a>, UnknownTerminal> {
    Ok(match file.grammar().derive(&without_spans(&file.split_word(input.text())?), budget) {
        Ok(Some(forms)) => Answer::Reached(Trace::Derivation { file, forms }),
        Ok(None) => {
            Answer::Rejected { span: Span::new(0, input.text().len()), why: "no derivation leads to it".into() }
        }
        Err(_) => Answer::Undecided,
    })
}

fn in_automaton<'a>(file: &'a AutomatonFile, input: Input, budget: &Budget) -> Result<Answer<'a>, UnknownTerminal> {
    let (automaton, split) = (file.automaton(), input.letters(file)?);
    let word = without_spans(&split);
    let Ok(sets) = automaton.run_within(&word, budget) else { return Ok(Answer::Undecided) };
    let position = sets.iter().rposition(|set| !set.is_empty()).unwrap_or(0);
    let can_end = sets[position].iter().any(|&state| automaton.is_final(state));
    if position == split.len() && can_end {
        return Ok(Answer::Reached(Trace::Sets { automaton, word, sets }));
    }
    let mut letters: Vec<_> =
        sets[position].iter().flat_map(|&state| automaton.moves_from(state)).filter_map(|step| step.label).collect();
    letters.sort_unstable();
    letters.dedup();
    let options = letters
        .into_iter()
        .map(|letter| ticked(automaton.letter_name(letter)))
        .chain(can_end.then(|| "the end of input".into()));
    let listed = list(options, |option| option);
    let expected = if listed.is_empty() { "nothing, as the automaton is stuck there".into() } else { listed };
    Ok(stopped(input, &split, position, expected))
}

fn in_pushdown<'a>(file: &'a PushdownFile, input: Input, budget: &Budget) -> Result<Answer<'a>, UnknownTerminal> {
    let (pda, split) = (file.pda(), input.letters(file.states())?);
    let word = without_spans(&split);
    Ok(match pda.run(&word, budget) {
        Ok(PdaRun::Accepted(start, moves)) => Answer::Reached(Trace::Run(PushdownRun { pda, word, start, moves })),
        Ok(PdaRun::Rejected { position, mut expected }) => {
            expected.sort_by_key(Option::is_none);
            let show = |next: Option<_>| {
                next.map_or("the end of input".into(), |letter| ticked(pda.control().letter_name(letter)))
            };
            stopped(input, &split, position, list(expected, show))
        }
        Err(_) => Answer::Undecided,
    })
}
