//! An automaton together with the text that it came from, and the map between the two.

use rustc_hash::FxHashMap;

use super::aldebaran::Header;
use crate::automaton::{Automaton, AutomatonBuilder, Move, State};
use crate::syntax::{Directive, Edit, Problem, ProblemKind, Span, directive, text};
use crate::{Budget, Refusal, Transformation};

/// What one line says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Start(State),
    Final(State),
    Move(Move),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub fact: Fact,
    /// Without its comment.
    pub span: Span,
    /// Where its states are written; twice the same if it has one.
    pub states: [Span; 2],
}

impl Line {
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
}

impl Lines {
    pub fn finish(mut self, text: &str) -> Result<AutomatonFile, Vec<Problem>> {
        if self.lines.is_empty() {
            if self.problems.is_empty() {
                let message =
                    "The file has no states yet. Expected lines such as `(START) |- 0`, `0 a 1` and `1 -| (FINAL)`.";
                self.problems.push(Problem::syntax(Span::at(0), message));
            }
            return Err(self.problems);
        }
        let mut first_line: FxHashMap<Fact, u32> = FxHashMap::default();
        first_line.reserve(self.lines.len());
        for (line, number) in self.lines.iter().zip(0..) {
            match line.fact {
                Fact::Start(state) => self.builder.add_start(state),
                Fact::Final(state) => self.builder.add_final(state),
                Fact::Move(step) => self.builder.add_move(step.from, step.label, step.to),
            }
            let first = *first_line.entry(line.fact).or_insert(number);
            if first != number {
                let mut edits = vec![text::delete_with_line(text, line.span)];
                edits.extend(self.header.map(|header| header.with_one_move_less()));
                let problem = Problem::new(
                    ProblemKind::Duplicate,
                    line.span,
                    "This line repeats an earlier one. It counts once.",
                )
                .related(self.lines[first as usize].span, "first written here")
                .fix("Remove the repeated line", edits);
                self.problems.push(problem);
            }
        }
        let automaton = self.builder.finish();
        // A state is at home where it first has a move of its own, or else where it is first named.
        let mut definitions = vec![Span::default(); automaton.states().len()];
        for line in self.lines.iter().rev() {
            line.state_ids().iter().zip(line.states).rev().for_each(|(state, span)| definitions[state.index()] = span);
        }
        for line in self.lines.iter().rev().filter(|line| matches!(line.fact, Fact::Move(_))) {
            definitions[line.state_ids()[0].index()] = line.states[0];
        }
        self.problems.sort_by_key(|problem| problem.span);
        let Self { lines, problems, header, .. } = self;
        Ok(AutomatonFile {
            text: text.into(),
            automaton,
            lines,
            first_line,
            definitions,
            header,
            directives: directive::scan(text),
            problems,
        })
    }
}

/// An automaton file that has at least one sound line.
#[derive(Debug)]
pub struct AutomatonFile {
    text: Box<str>,
    automaton: Automaton,
    pub(super) lines: Vec<Line>,
    first_line: FxHashMap<Fact, u32>,
    definitions: Vec<Span>,
    pub(super) header: Option<Header>,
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
        if self.header.is_some() { "Aldebaran; every state accepts, and `tau` and `i` are silent" } else { "Grail" }
            .into()
    }

    /// Where the state first has a move of its own, or else where it is first named.
    pub fn definition(&self, state: State) -> Span {
        self.definitions[state.index()]
    }

    /// The line that first gives this move.
    pub fn place(&self, step: Move) -> Option<Span> {
        self.place_of(Fact::Move(step))
    }

    /// The line that first makes this a start state.
    pub fn start_place(&self, state: State) -> Option<Span> {
        self.place_of(Fact::Start(state))
    }

    fn place_of(&self, fact: Fact) -> Option<Span> {
        self.first_line.get(&fact).map(|&number| self.lines[number as usize].span)
    }

    /// The state that a cursor at this offset is on, or right after.
    pub fn state_at(&self, offset: usize) -> Option<(Span, State)> {
        let line = self.lines.get(self.lines.partition_point(|line| line.span.end < offset))?;
        line.states.into_iter().zip(line.state_ids()).find(|(span, _)| span.touches(Span::at(offset)))
    }

    /// The edits that apply a transformation. There are none if it changes nothing.
    pub fn transform(&self, transformation: Transformation, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        if transformation != Transformation::RemoveUseless {
            return Err(Refusal::NotApplicable(format!(
                "Sentential applies `{}` only to grammars, and this is an automaton",
                transformation.name()
            )));
        }
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        budget.spend(self.lines.len())?;
        let is_useful = |state: &State| self.automaton.is_productive(*state) && self.automaton.is_reachable(*state);
        let (kept, dropped): (Vec<&Line>, Vec<&Line>) =
            self.lines.iter().partition(|line| line.state_ids().iter().all(is_useful));
        if kept.is_empty() {
            return Err(Refusal::EmptyLanguage);
        }
        let mut edits: Vec<Edit> = dropped.iter().map(|line| text::delete_with_line(&self.text, line.span)).collect();
        if let Some(header) = self.header.filter(|_| !edits.is_empty()) {
            edits.extend(header.corrections(&self.text, kept.into_iter()));
        }
        Ok(text::normalise(edits))
    }
}
