//! Whether a language is regular.

use sentential_engine::language::{Family, Language, RegularityVerdict};
use sentential_engine::syntax::Reading;
use serde::{Serialize, Serializer};

use crate::assumptions::Assumptions;
use crate::wording::comparison::short_expression_within;
use crate::{Host, Outcome};

/// The answer of `sentential regularity`.
#[derive(Debug)]
pub struct RegularityReport {
    found: RegularityVerdict,
    expression: Option<String>,
    steps: Option<Vec<String>>,
    assumptions: Assumptions,
}

impl RegularityReport {
    /// Searches for a proof that the language is regular, or that it is not.
    pub fn of(language: Language, host: &dyn Host) -> Self {
        let found = language.regularity(&host.budget());
        let expression = match found {
            RegularityVerdict::Regular { .. } => short_expression_within(language, &crate::slow::brief_budget(host)),
            _ => None,
        };
        Self { found, expression, steps: None, assumptions: Assumptions::default() }
    }

    /// The same, as an answer about the file that was read so.
    #[must_use]
    pub fn about(self, reading: &Reading) -> Self {
        let assumptions = Assumptions::of(reading);
        match assumptions.against_proof() {
            Some(_) => Self { found: RegularityVerdict::Unknown, expression: None, steps: None, assumptions },
            None => Self { assumptions, ..self },
        }
    }

    /// Whether the verdict is unknown for a reason that a larger budget may remove.
    pub fn is_over_budget(&self) -> bool {
        self.outcome() == Outcome::Unknown && self.assumptions.against_proof().is_none()
    }

    /// The same, with the steps of the proof in its text and its JSON.
    #[must_use]
    pub fn with_steps(self) -> Self {
        let steps = match &self.found {
            RegularityVerdict::Regular { explanation, .. } => explanation.lines(["the grammar", "the automaton"]),
            RegularityVerdict::NotRegular { explanation, .. } => explanation.lines(["the grammar", "the family"]),
            RegularityVerdict::Unknown => Vec::new(),
        };
        Self { steps: Some(steps), ..self }
    }

    /// Whether the language is regular.
    pub fn outcome(&self) -> Outcome {
        match self.found {
            RegularityVerdict::Regular { .. } => Outcome::Yes,
            RegularityVerdict::NotRegular { .. } => Outcome::No,
            RegularityVerdict::Unknown => Outcome::Unknown,
        }
    }

    /// The verdict and its proof.
    pub fn text(&self) -> String {
        let expression = self.expression.as_ref().map_or(String::new(), |found| format!(" It is /{found}/."));
        let verdict = match &self.found {
            RegularityVerdict::Regular { proof, .. } => format!("Regular.{expression}\nProof: {proof}."),
            RegularityVerdict::NotRegular { proof, .. } => format!("Not regular.\nProof: {proof}."),
            RegularityVerdict::Unknown => {
                let why = self.assumptions.against_proof();
                format!("Unknown: {}.", why.unwrap_or("no proof was found that it is regular, nor that it is not"))
            }
        };
        super::language::followed_by(self.assumptions.after(verdict), self.steps.as_deref())
    }
}

#[derive(Serialize)]
struct Json<'a> {
    verdict: &'static str,
    proof: Option<&'a str>,
    family: Option<FamilyJson<'a>>,
    expression: Option<&'a str>,
    assumptions: &'a Assumptions,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<&'a [String]>,
}

#[derive(Serialize)]
struct FamilyJson<'a> {
    u: &'a [String],
    v: &'a [String],
    w: &'a [String],
    x: &'a [String],
    y: &'a [String],
}

impl Serialize for RegularityReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (verdict, proof, family) = match &self.found {
            RegularityVerdict::Regular { proof, .. } => ("regular", Some(&**proof), None),
            RegularityVerdict::NotRegular { proof, family: Family { u, v, w, x, y, .. }, .. } => {
                ("not-regular", Some(&**proof), Some(FamilyJson { u, v, w, x, y }))
            }
            RegularityVerdict::Unknown => ("unknown", None, None),
        };
        let (expression, steps) = (self.expression.as_deref(), self.steps.as_deref());
        Json { verdict, proof, family, expression, assumptions: &self.assumptions, steps }.serialize(serializer)
    }
}
