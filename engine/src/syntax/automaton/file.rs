//! An automaton together with the text that it came from, and the map between the two.

use std::borrow::Cow;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::lines::{Fact, Line, Lines};
use super::stack::StackParts;
use crate::Refusal;
use crate::automaton::{Automaton, Move, Pda, State};
use crate::syntax::problem::MAX_PROBLEMS;
use crate::syntax::reading::Origin;
use crate::syntax::{Directive, Edit, Problem, ProblemKind, Span, text};

/// How a dialect writes. It may keep what it must know of one file, such as a header.
pub(crate) trait Notation: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// A phrase for people.
    fn describe(&self) -> &'static str;

    /// The comment line that holds a directive, if the dialect has comments.
    fn comment(&self, directive: &str) -> Option<String>;

    /// What stands between the fields of a line, beside space.
    fn is_separator(&self, c: char) -> bool;

    /// The name of the state that is written so.
    fn state_name<'w>(&self, written: &'w str) -> Cow<'w, str>;

    /// The edits that tidy the spacing.
    fn format(&self, file: &AutomatonFile) -> Vec<Edit>;

    /// The edits that must go with deleting one repeated move.
    fn after_deleting_a_move(&self) -> Vec<Edit> {
        Vec::new()
    }

    /// The edits that must go with deleting all lines but these.
    fn after_keeping(&self, _text: &str, _kept: &[&Line]) -> Vec<Edit> {
        Vec::new()
    }

    /// The edits after which the file describes this finite automaton.
    fn rewrite(&self, file: &AutomatonFile, new: &Automaton) -> Result<Vec<Edit>, Refusal>;

    /// The same for a pushdown automaton that keeps the ids of the old one's stack symbols.
    fn rewrite_pushdown(&self, _file: &AutomatonFile, _old: &Pda, _new: &Pda) -> Result<Vec<Edit>, Refusal> {
        Err(Refusal::Unwritable)
    }
}

/// An automaton file that has at least one sound line.
#[derive(Debug)]
pub struct AutomatonFile {
    text: Box<str>,
    automaton: Arc<Automaton>,
    pub(super) lines: Vec<Line>,
    /// A class overlaps another label, so that its line is in `lines` once for each of its atoms.
    pub(super) has_split_lines: bool,
    first_lines: OnceLock<FxHashMap<(Fact, u32), u32>>,
    start_places: FxHashMap<State, Span>,
    definitions: OnceLock<Vec<Span>>,
    pub(super) notation: Box<dyn Notation>,
    pub(in crate::syntax) origin: Origin,
    pub(super) stack: Option<Arc<StackParts>>,
    pub(crate) directives: Vec<Directive>,
    problems: Vec<Problem>,
}

impl AutomatonFile {
    pub(super) fn new(
        text: &str,
        mut read: Lines,
        notation: Box<dyn Notation>,
        origin: Origin,
        directives: Vec<Directive>,
    ) -> Result<Self, Vec<Problem>> {
        let has_split_lines = read.split_sets();
        let Lines { mut builder, lines, mut problems, stack, .. } = read;
        if lines.is_empty() {
            if !problems.iter().any(Problem::is_error) {
                let message =
                    "The file has no states yet. Expected lines such as `(START) |- 0`, `0 a 1` and `1 -| (FINAL)`.";
                problems.push(Problem::syntax(Span::at(0), message));
            }
            return Err(problems);
        }
        let mut start_places = FxHashMap::default();
        for line in &lines {
            match line.fact {
                Fact::Start(state) => {
                    builder.add_start(state);
                    start_places.entry(state).or_insert(line.span());
                }
                Fact::Final(state) => builder.add_final(state),
                Fact::Move(step) => builder.add_move(step.from, step.label, step.to),
            }
        }
        let mut file = Self {
            text: text.into(),
            automaton: Arc::new(builder.finish()),
            lines,
            has_split_lines,
            first_lines: OnceLock::new(),
            start_places,
            definitions: OnceLock::new(),
            notation,
            origin,
            stack: stack.map(Arc::new),
            directives,
            problems,
        };
        let repeats = file.repeats();
        file.problems.extend(repeats);
        file.problems.sort_by_key(|problem| problem.span);
        Ok(file)
    }

    /// The automaton of the lines that could be read.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The text that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the reader has to say, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Whether part of the text is missing from the automaton.
    pub fn has_errors(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }

    /// How the file was read, as a phrase for people. Its wording may change.
    pub fn describe_notation(&self) -> String {
        self.stack.as_ref().map_or_else(|| self.notation.describe().into(), |stack| stack.describe())
    }

    /// Where the state first has a move of its own, or else where it is first named.
    pub fn definition(&self, state: State) -> Span {
        self.definitions.get_or_init(|| {
            let mut definitions = vec![Span::default(); self.automaton.states().len()];
            for line in self.lines.iter().rev() {
                line.state_ids()
                    .iter()
                    .zip(line.states())
                    .rev()
                    .for_each(|(state, span)| definitions[state.index()] = span);
            }
            for line in self.lines.iter().rev().filter(|line| matches!(line.fact, Fact::Move(_))) {
                definitions[line.state_ids()[0].index()] = line.states()[0];
            }
            definitions
        })[state.index()]
    }

    /// The line that first gives this move.
    pub fn place(&self, step: Move) -> Option<Span> {
        self.place_of(Fact::Move(step), 0)
    }

    /// The line that first makes this a start state.
    pub fn start_place(&self, state: State) -> Option<Span> {
        self.start_places.get(&state).copied()
    }

    /// The state that a cursor at this offset is on, or right after.
    pub fn state_at(&self, offset: usize) -> Option<(Span, State)> {
        let line = self.lines.get(self.lines.partition_point(|line| line.span().end < offset))?;
        line.states().into_iter().zip(line.state_ids()).find(|(span, _)| span.touches(Span::at(offset)))
    }

    /// The edits that put this text in place of all the lines. Comments stay.
    pub(super) fn replacing_lines(&self, whole: String) -> Vec<Edit> {
        let mut edits: Vec<Edit> =
            self.lines.iter().map(|line| text::delete_with_line(&self.text, line.span())).collect();
        edits[0].text = whole;
        text::normalise(edits)
    }

    pub(super) fn shared(&self) -> Arc<Automaton> {
        self.automaton.clone()
    }

    /// Whether it is a pushdown move that is written as tuples.
    pub(super) fn is_tuples(&self, line: &Line) -> bool {
        self.stack.is_some() && matches!(line.fact, Fact::Move(_)) && line.span().start != line.states()[0].start
    }

    pub(super) fn place_of(&self, fact: Fact, operation: u32) -> Option<Span> {
        let first_lines = self.first_lines.get_or_init(|| {
            self.lines
                .iter()
                .enumerate()
                .rev()
                .map(|(number, line)| ((line.fact, line.operation), number as u32))
                .collect()
        });
        first_lines.get(&(fact, operation)).map(|&number| self.lines[number as usize].span())
    }

    fn repeats(&self) -> Vec<Problem> {
        let automaton = &self.automaton;
        // A dialect writes a line for each final state, or for none.
        let writes_finals = self.lines.iter().rev().any(|line| matches!(line.fact, Fact::Final(_)));
        let finals = if writes_finals { automaton.finals().count() } else { 0 };
        if self.has_split_lines || self.lines.len() == automaton.starts().len() + automaton.moves().len() + finals {
            return Vec::new();
        }
        let repeat = |line: &Line| {
            let first = self.place_of(line.fact, line.operation).filter(|&first| first != line.span())?;
            let mut edits = vec![text::delete_with_line(&self.text, line.span())];
            edits.extend(self.notation.after_deleting_a_move());
            let problem =
                Problem::new(ProblemKind::Duplicate, line.span(), "This line repeats an earlier one. It counts once.");
            Some(problem.related(first, "first written here").fix("Remove the repeated line", edits))
        };
        self.lines.iter().filter_map(repeat).take(MAX_PROBLEMS).collect()
    }
}
