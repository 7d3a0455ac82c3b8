//! The transformations of a whole file.

use sentential_engine::syntax::{self, AutomatonFile, Edit, Reading};
use sentential_engine::{Refusal, Transformation};

use super::Change;
use crate::diagnostics::pushdown;
use crate::reading::states_of;
use crate::{Document, Host};

/// Transformations.
impl Document {
    /// The edits that apply a construction, in the file's own notation.
    pub fn transform(&self, transformation: Transformation, host: &dyn Host) -> Result<Vec<Edit>, Refusal> {
        Change::Transform(transformation).edits(self.reading(), &host.budget())
    }

    /// The edits that apply a homomorphism. Each entry is one letter's image, as in `a=01`.
    pub fn map(&self, entries: &[&str], host: &dyn Host) -> Result<Vec<Edit>, Refusal> {
        match self.reading() {
            Reading::Grammar(file) => file.map(entries),
            Reading::Automaton(file) => file.map(entries),
            _ => self.transform(Transformation::Map, host),
        }
    }

    /// The edits that take the inverse image under a homomorphism, which is given as to [`Self::map`].
    pub fn map_inverse(&self, entries: &[&str], host: &dyn Host) -> Result<Vec<Edit>, Refusal> {
        match self.reading() {
            Reading::Grammar(file) => file.map_inverse(entries, &host.budget()),
            Reading::Automaton(file) => file.map_inverse(entries, &host.budget()),
            _ => self.transform(Transformation::Map, host),
        }
    }

    /// The extension of the file in which the result belongs, if that is another kind than this one.
    pub fn new_file_extension(&self, transformation: Transformation) -> Option<&'static str> {
        if !syntax::changes_kind(self.reading().language()?, transformation) {
            return None;
        }
        match transformation {
            Transformation::ToRegex => None,
            Transformation::ToAutomaton | Transformation::ToPda => Some("aut"),
            _ => Some("cfg"),
        }
    }

    /// The edits that format the file. A grammar that is not context-free is left as it is.
    pub fn format(&self) -> Result<Vec<Edit>, Refusal> {
        match self.reading() {
            Reading::Grammar(file) => file.format(),
            other => states_of(other).map_or(Ok(Vec::new()), AutomatonFile::format),
        }
    }
}

/// What the menu calls it, in the words that fit this kind of file.
pub fn title(reading: &Reading, transformation: Transformation) -> &'static str {
    match (reading, transformation) {
        (Reading::Automaton(_), Transformation::RemoveUseless) => "Remove useless states",
        (Reading::Pushdown(_), Transformation::RemoveUseless) => "Remove useless states and moves",
        (Reading::Automaton(_), Transformation::RemoveEpsilon) => "Remove ε-moves",
        (_, Transformation::ToRegex) => "Add the regular expression, as `@equals`",
        _ => transformation.title(),
    }
}

pub fn changes_something(reading: &Reading, transformation: Transformation) -> bool {
    match reading {
        Reading::Grammar(file) => !transformation.is_export() && file.is_changed_by(transformation),
        Reading::Automaton(file) => file.is_changed_by(transformation),
        Reading::Pushdown(file) => file.is_changed_by(transformation, &pushdown::quick_budget()),
        _ => false,
    }
}

/// Whether it applies to just the languages that are proved regular, which may take the slow tier to tell.
pub(super) fn needs_regularity(transformation: Transformation) -> bool {
    use Transformation::{LeftLinear, StronglyRightLinear, ToAutomaton, ToRegex};
    matches!(transformation, LeftLinear | StronglyRightLinear | ToAutomaton | ToRegex)
}
