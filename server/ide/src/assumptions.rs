//! What a verdict says beside itself, where the file's reading is in doubt.

use sentential_engine::grammar::{Ambiguity, Verdict};
use sentential_engine::syntax::{AssumptionKind, Reading};
use serde::{Serialize, Serializer};

/// The assumptions of an answer about one file or two. In JSON it is a list of clauses.
#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    clauses: Vec<String>,
    has_errors: bool,
    /// The language came out empty, and that may be the reading's fault.
    is_doubtfully_empty: bool,
}

impl Assumptions {
    pub fn of(reading: &Reading) -> Self {
        let found = reading.assumptions();
        Self {
            has_errors: found.iter().any(|assumption| assumption.kind == AssumptionKind::Unread),
            is_doubtfully_empty: !found.is_empty() && is_empty(reading),
            clauses: found.into_iter().map(|assumption| assumption.text).collect(),
        }
    }

    /// Those of a comparison. Each side has its name, and its reading unless it is an expression.
    pub fn of_sides(sides: [(&str, Option<&Reading>); 2]) -> Self {
        let [left, right] = sides.map(|(name, reading)| {
            let mut side = reading.map(Self::of).unwrap_or_default();
            side.clauses.iter_mut().for_each(|clause| *clause = format!("in {name}, {clause}"));
            side
        });
        Self {
            has_errors: left.has_errors || right.has_errors,
            is_doubtfully_empty: left.is_doubtfully_empty || right.is_doubtfully_empty,
            clauses: [left.clauses, right.clauses].concat(),
        }
    }

    pub fn clauses(&self) -> &[String] {
        &self.clauses
    }

    /// Why a proof about every word would say nothing of the file, if so.
    pub fn against_proof(&self) -> Option<&'static str> {
        if self.has_errors {
            Some("part of the file could not be read")
        } else if self.is_doubtfully_empty {
            Some("the language came out empty, so nothing was tested")
        } else {
            None
        }
    }

    /// The verdict as far as it is one about the file. A witness stays one, whatever else the file holds.
    pub fn verdict(&self, found: &Ambiguity) -> Verdict {
        if self.against_proof().is_some() && found.witnesses.is_empty() { Verdict::Unknown } else { found.verdict }
    }

    /// The text, with a line after it for each assumption.
    pub fn after(&self, text: String) -> String {
        self.sentences().fold(text, |text, sentence| text + "\n" + &sentence)
    }

    pub fn sentences(&self) -> impl Iterator<Item = String> {
        self.clauses.iter().map(|clause| format!("Assumed: {clause}."))
    }
}

impl Serialize for Assumptions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.clauses.serialize(serializer)
    }
}

/// Whether it is a grammar that derives no word.
fn is_empty(reading: &Reading) -> bool {
    matches!(reading, Reading::Grammar(file) if !file.grammar().is_productive(file.grammar().start()))
}
