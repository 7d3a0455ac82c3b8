//! An automaton together with the text that it came from, and the map between the two.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::aldebaran::Header;
use super::stack::StackParts;
use crate::automaton::{Automaton, AutomatonBuilder, Move, State};
use crate::syntax::problem::MAX_PROBLEMS;
use crate::syntax::{Directive, Problem, ProblemKind, Span, text};

/// What one line says, apart from the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Start(State),
    Final(State),
    Move(Move),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub fact: Fact,
    /// What a pushdown move does to the stack, as a number in [`StackParts::operations`].
    pub operation: u32,
    /// Its own span and those of its states, in half the room of three `Span`s.
    places: [[u32; 2]; 3],
}

impl Line {
    pub fn new(fact: Fact, operation: u32, span: Span, [first, second]: [Span; 2]) -> Self {
        Self { fact, operation, places: [span, first, second].map(|span| [span.start as u32, span.end as u32]) }
    }

    fn place(&self, which: usize) -> Span {
        Span::new(self.places[which][0] as usize, self.places[which][1] as usize)
    }

    /// Without its comment.
    pub fn span(&self) -> Span {
        self.place(0)
    }

    /// Where its states are written; twice the same if it has one.
    pub fn states(&self) -> [Span; 2] {
        [self.place(1), self.place(2)]
    }

    pub fn state_ids(&self) -> [State; 2] {
        match self.fact {
            Fact::Start(state) | Fact::Final(state) => [state; 2],
            Fact::Move(step) => [step.from, step.to],
        }
    }
}

/// What a reader collects.
#[derive(Default)]
pub(super) struct Lines {
    pub builder: AutomatonBuilder,
    pub lines: Vec<Line>,
    pub problems: Vec<Problem>,
    pub header: Option<Header>,
    pub stack: Option<StackParts>,
}

impl Lines {
    pub fn finish(mut self, text: &str, directives: Vec<Directive>) -> Result<AutomatonFile, Vec<Problem>> {
        if self.lines.is_empty() {
            if self.problems.is_empty() {
                let message =
                    "The file has no states yet. Expected lines such as `(START) |- 0`, `0 a 1` and `1 -| (FINAL)`.";
                self.problems.push(Problem::syntax(Span::at(0), message));
            }
            return Err(self.problems);
        }
        let mut start_places = FxHashMap::default();
        for line in &self.lines {
            match line.fact {
                Fact::Start(state) => {
                    self.builder.add_start(state);
                    start_places.entry(state).or_insert(line.span());
                }
                Fact::Final(state) => self.builder.add_final(state),
                Fact::Move(step) => self.builder.add_move(step.from, step.label, step.to),
            }
        }
        let Self { builder, lines, problems, header, stack } = self;
        let mut file = AutomatonFile {
            text: text.into(),
            automaton: Arc::new(builder.finish()),
            lines,
            first_lines: OnceLock::new(),
            start_places,
            definitions: OnceLock::new(),
            header,
            stack: stack.map(Arc::new),
            directives,
            problems,
        };
        let repeats = file.repeats();
        file.problems.extend(repeats);
        file.problems.sort_by_key(|problem| problem.span);
        Ok(file)
    }
}

/// An automaton file that has at least one sound line.
#[derive(Debug)]
pub struct AutomatonFile {
    text: Box<str>,
    automaton: Arc<Automaton>,
    pub(super) lines: Vec<Line>,
    first_lines: OnceLock<FxHashMap<(Fact, u32), u32>>,
    start_places: FxHashMap<State, Span>,
    definitions: OnceLock<Vec<Span>>,
    pub(super) header: Option<Header>,
    pub(super) stack: Option<Arc<StackParts>>,
    pub(crate) directives: Vec<Directive>,
    problems: Vec<Problem>,
}

impl AutomatonFile {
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
        match (&self.stack, self.header) {
            (Some(stack), _) => stack.describe(),
            (_, Some(_)) => "Aldebaran; every state accepts, and `tau` and `i` are silent".into(),
            _ => "Grail".into(),
        }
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
        let finals = if self.header.is_some() { 0 } else { automaton.finals().count() };
        if self.lines.len() == automaton.starts().len() + automaton.moves().len() + finals {
            return Vec::new();
        }
        let repeat = |line: &Line| {
            let first = self.place_of(line.fact, line.operation).filter(|&first| first != line.span())?;
            let mut edits = vec![text::delete_with_line(&self.text, line.span())];
            edits.extend(self.header.map(|header| header.with_one_move_less()));
            let problem =
                Problem::new(ProblemKind::Duplicate, line.span(), "This line repeats an earlier one. It counts once.");
            Some(problem.related(first, "first written here").fix("Remove the repeated line", edits))
        };
        self.lines.iter().filter_map(repeat).take(MAX_PROBLEMS).collect()
    }
}
