//! The transformations of a finite automaton's file.

use super::file::AutomatonFile;
use super::lines::Line;
use crate::automaton::{Automaton, State};
use crate::language::Language;
use crate::syntax::obstacle::Obstacle;
use crate::syntax::{Edit, Span, conversion, mapping, text};
use crate::{Budget, Refusal, Transformation};

/// What [`AutomatonFile::is_changed_by`] spends on finding out whether an automaton is minimal, beyond its size.
const QUICK_STEPS: u64 = 100_000;

impl AutomatonFile {
    /// The edits that apply a transformation. There are none if it changes nothing.
    ///
    /// A conversion to a grammar or an expression is one edit that replaces the whole text.
    pub fn transform(&self, transformation: Transformation, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.require_finite()?;
        let language = Language::Automaton(self.automaton());
        match transformation {
            Transformation::RemoveUseless => self.without_useless(budget),
            Transformation::Map => self.map(&mapping::entries(&self.directives)),
            Transformation::ToAutomaton => Ok(Vec::new()),
            _ if conversion::changes_kind(language, transformation) => Ok(vec![Edit::new(
                Span::new(0, self.text().len()),
                conversion::convert(language, transformation, budget)?,
            )]),
            _ => self.rewritten(&self.automaton().transformed(transformation, budget)?),
        }
    }

    /// Whether the transformation applies here, and has anything to do. This is quick, unlike the transformation.
    pub fn is_changed_by(&self, transformation: Transformation) -> bool {
        let automaton = self.automaton();
        let has_useless =
            || automaton.states().any(|state| !automaton.is_productive(state) || !automaton.is_reachable(state));
        let budget = Budget::steps(QUICK_STEPS + 32 * automaton.size() as u64);
        match transformation {
            _ if self.stack.is_some() => false,
            Transformation::RemoveUseless => has_useless(),
            Transformation::RemoveEpsilon => automaton.has_epsilon(),
            Transformation::Determinize => !automaton.is_deterministic(),
            Transformation::Minimize => {
                !automaton.is_deterministic() || has_useless() || automaton.equivalent_states(&budget) != Ok(&[])
            }
            Transformation::Complete => !automaton.is_complete(),
            Transformation::Complement | Transformation::Reverse | Transformation::Star => true,
            Transformation::Map => !mapping::entries(&self.directives).is_empty(),
            Transformation::ToPda => false,
            _ => conversion::changes_kind(Language::Automaton(automaton), transformation),
        }
    }

    /// The edits that replace each letter by its image, as [`crate::syntax::GrammarFile::map`] does.
    pub fn map(&self, entries: &[&str]) -> Result<Vec<Edit>, Refusal> {
        self.require_finite()?;
        self.rewritten(&self.automaton().mapped(&mapping::forward(entries, &self.automaton().letters)?)?)
    }

    /// The edits that give the inverse image: the words over the entries' letters whose images are accepted.
    pub fn map_inverse(&self, entries: &[&str], budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.require_finite()?;
        self.rewritten(
            &self.automaton().unmapped(&mapping::backward(entries, &self.automaton().letters, "automaton")?, budget)?,
        )
    }

    /// The edits that make one state of these, under the earliest one's name. If they are equivalent, the language stays.
    pub fn merge(&self, states: &[State]) -> Result<Vec<Edit>, Refusal> {
        self.require_finite()?;
        self.rewritten(&self.automaton().merged(states))
    }

    fn rewritten(&self, new: &Automaton) -> Result<Vec<Edit>, Refusal> {
        self.notation.rewrite(self, new)
    }

    fn require_finite(&self) -> Result<(), Refusal> {
        match self.stack {
            _ if self.has_errors() => Err(Refusal::SyntaxErrors),
            Some(_) => Err(Obstacle::OnlyStates.into()),
            None => Ok(()),
        }
    }

    /// Only lines are deleted, so that numbered states keep their numbers.
    fn without_useless(&self, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        budget.spend(self.lines.len())?;
        let is_useful = |state: &State| self.automaton().is_productive(*state) && self.automaton().is_reachable(*state);
        let (kept, dropped): (Vec<&Line>, Vec<&Line>) =
            self.lines.iter().partition(|line| line.state_ids().iter().all(is_useful));
        if kept.is_empty() {
            return Err(Refusal::EmptyLanguage);
        }
        let mut edits: Vec<Edit> =
            dropped.iter().map(|line| text::delete_with_line(self.text(), line.span())).collect();
        if !edits.is_empty() {
            edits.extend(self.notation.after_keeping(self.text(), &kept));
        }
        Ok(text::normalise(edits))
    }
}
