//! A pushdown automaton together with its text.

use super::file::AutomatonFile;
use super::lines::{Fact, Line};
use super::stack::StackParts;
use crate::automaton::{Acceptance, Pda, PdaMove, Usage};
use crate::language::Language;
use crate::syntax::{Edit, Reading, Span, conversion, text};
use crate::{Budget, Refusal, Transformation};

/// A pushdown automaton's file that has at least one sound line.
#[derive(Debug)]
pub struct PushdownFile {
    states: AutomatonFile,
    pda: Pda,
}

impl PushdownFile {
    pub(super) fn new(states: AutomatonFile, stack: &StackParts) -> Self {
        let moves = states.lines.iter().filter_map(|line| move_of(line, stack)).collect();
        let pda = Pda::new(states.shared(), stack.symbols.clone(), moves, stack.initial.clone(), stack.acceptance);
        Self { states, pda }
    }

    /// The automaton of the lines that could be read.
    pub fn pda(&self) -> &Pda {
        &self.pda
    }

    /// The file as far as its states and letters go: its text and problems, navigation, renaming and formatting.
    pub fn states(&self) -> &AutomatonFile {
        &self.states
    }

    /// The line that first gives this move.
    pub fn place(&self, step: &PdaMove) -> Option<Span> {
        let operation = self.states.stack.as_ref()?.operations.get_index_of(&[step.pop.clone(), step.push.clone()])?;
        self.states.place_of(Fact::Move(step.without_stack()), operation as u32)
    }

    /// Whether the transformation applies here, and has anything to do, as far as the budget tells.
    pub fn is_changed_by(&self, transformation: Transformation, budget: &Budget) -> bool {
        let has_useless = |usage: &[Usage]| usage.iter().any(|&usage| usage != Usage::Useful);
        match transformation {
            Transformation::ToGrammar => true,
            Transformation::ToEmptyStack => self.pda.acceptance() != Acceptance::EmptyStack,
            Transformation::ToFinalState => self.pda.acceptance() != Acceptance::FinalState,
            Transformation::RemoveUseless => {
                self.pda.move_usage(budget).is_ok_and(has_useless)
                    || self.pda.state_usage(budget).is_ok_and(|all| has_useless(&all))
            }
            _ => {
                conversion::changes_kind(Language::Pushdown(&self.pda), transformation)
                    && self.pda.to_grammar(budget).is_ok_and(|grammar| grammar.regularity().is_some())
            }
        }
    }

    /// The edits that apply a transformation. There are none if it changes nothing.
    ///
    /// A conversion to something other than a pushdown automaton is one edit that replaces the whole text.
    pub fn transform(&self, transformation: Transformation, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        if self.states.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let new = match transformation {
            Transformation::RemoveUseless => self.pda.trimmed(budget)?,
            Transformation::ToEmptyStack | Transformation::ToFinalState | Transformation::ToPda
                if !self.is_changed_by(transformation, budget) =>
            {
                return Ok(Vec::new());
            }
            Transformation::ToEmptyStack => self.pda.accepting_by(Acceptance::EmptyStack),
            Transformation::ToFinalState => self.pda.accepting_by(Acceptance::FinalState),
            _ => {
                let converted = conversion::convert(Language::Pushdown(&self.pda), transformation, budget)?;
                return Ok(vec![Edit::new(Span::new(0, self.states.text().len()), converted)]);
            }
        };
        let edits = self.states.notation.rewrite_pushdown(&self.states, &self.pda, &new)?;
        // Without a move that uses the stack the file is a finite automaton, which knows only final states.
        let is_realised = match self.states.origin.read_back(&text::apply(self.states.text(), &edits)) {
            Reading::Pushdown(reread) => !reread.states.has_errors() && reread.pda.moves().len() == new.moves().len(),
            Reading::Automaton(reread) => !reread.has_errors() && new.acceptance() == Acceptance::FinalState,
            _ => false,
        };
        if is_realised { Ok(edits) } else { Err(Refusal::Unwritable) }
    }
}

fn move_of(line: &Line, stack: &StackParts) -> Option<PdaMove> {
    let (Fact::Move(step), [pop, push]) = (line.fact, &stack.operations[line.operation as usize]) else { return None };
    Some(PdaMove::new(step, pop, push))
}
