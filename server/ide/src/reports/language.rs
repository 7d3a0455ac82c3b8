//! Answers about a whole language: its words, and how it compares with another.

use sentential_engine::language::{Claim, Comparison, Language, Side};
use sentential_engine::syntax::Reading;
use serde::{Serialize, Serializer};

use crate::assumptions::Assumptions;
use crate::declined::{Declined, Reason};
use crate::reading::whole_language;
use crate::wording::{self, comparison, count};
use crate::{Block, Document, Host, Outcome};

/// An editor would choke on more words.
const MAX_IN_VIEW: usize = 100_000;

/// The answer of `sentential words`.
#[derive(Debug, Serialize)]
pub struct WordsReport {
    words: Vec<Vec<String>>,
    #[serde(skip)]
    max_length: usize,
    /// Whether a word is written without spaces.
    #[serde(skip)]
    is_compact: bool,
}

/// Words.
impl Document {
    /// Every word of at most so many terminals, shortest first.
    pub fn words(&self, max_length: usize, host: &dyn Host) -> Result<WordsReport, Declined> {
        let mut report = WordsReport::of(whole_language(self.reading()).ok_or(Reason::HasErrors)?, max_length, host)?;
        match self.reading() {
            Reading::Grammar(file) if file.is_over_characters() => report.is_compact = report.has_only_characters(),
            Reading::Grammar(file) => report.is_compact = file.is_compact(),
            Reading::Unrestricted(file) => report.is_compact = file.is_compact(),
            _ => {}
        }
        Ok(report)
    }
}

impl WordsReport {
    /// As [`Document::words`], for a language that has no file.
    pub fn of(language: Language, max_length: usize, host: &dyn Host) -> Result<Self, Declined> {
        let words = language.words(max_length, &host.budget()).map_err(|_| Reason::WordsOverBudget)?;
        let is_compact = match language {
            Language::Automaton(automaton) => wording::has_short_letters(automaton),
            Language::Pushdown(pda) => wording::has_short_letters(pda.control()),
            _ => false,
        };
        Ok(Self { words, max_length, is_compact })
    }

    /// One word a line, spaced as the file spaces them.
    pub fn text(&self) -> String {
        self.lines(usize::MAX)
    }

    fn has_only_characters(&self) -> bool {
        self.words.iter().flatten().all(|name| name.chars().count() == 1 || name.starts_with('['))
    }

    fn lines(&self, limit: usize) -> String {
        let joiner = if self.is_compact { "" } else { " " };
        let line = |word: &Vec<String>| {
            if word.is_empty() {
                "ε\n".into()
            } else {
                word.join(joiner).replace('\n', "\\n").replace('\r', "\\r") + "\n"
            }
        };
        self.words.iter().take(limit).map(line).collect()
    }

    pub(crate) fn blocks(&self) -> Vec<Block> {
        let mut summary = format!("{} of length {} or less.", count(self.words.len(), "word"), self.max_length);
        if self.words.len() > MAX_IN_VIEW {
            summary += &format!(" The first {MAX_IN_VIEW} are listed.");
        }
        vec![Block::text(summary), Block::code(self.lines(MAX_IN_VIEW))]
    }
}

/// The answer of `sentential compare`.
#[derive(Debug)]
pub struct ComparisonReport {
    claim: Claim,
    found: Comparison,
    assumptions: Assumptions,
    steps: Option<Vec<String>>,
}

impl ComparisonReport {
    /// Searches for a proof of the claim about two languages, or for a word against it.
    pub fn of(left: Language, right: Language, claim: Claim, host: &dyn Host) -> Self {
        Self {
            claim,
            found: left.compare(right, claim, &host.budget()),
            assumptions: Assumptions::default(),
            steps: None,
        }
    }

    /// The same, as an answer about files. Each side has its name, and its reading unless it is an expression.
    #[must_use]
    pub fn about(self, sides: [(&str, Option<&Reading>); 2]) -> Self {
        Self { assumptions: Assumptions::of_sides(sides), ..self }
    }

    /// Whether the verdict is unknown for a reason that a larger budget may remove.
    pub fn is_over_budget(&self) -> bool {
        matches!(self.found, Comparison::Unknown { .. })
    }

    /// Why the proof that was found says nothing of the files, if so.
    fn void_proof(&self) -> Option<&'static str> {
        if let Comparison::Holds { .. } = self.found { self.assumptions.against_proof() } else { None }
    }

    /// The same, with the steps of the proof in its text and its JSON, where the two sides are called so.
    #[must_use]
    pub fn with_steps(self, names: [&str; 2]) -> Self {
        Self { steps: Some(self.steps(names)), ..self }
    }

    /// Those of the proof, or of as much of one as was found.
    pub(crate) fn steps(&self, names: [&str; 2]) -> Vec<String> {
        match &self.found {
            Comparison::Holds { explanation, .. } | Comparison::Unknown { explanation, .. } => explanation.lines(names),
            Comparison::Fails { .. } => Vec::new(),
        }
    }

    /// Whether the claim holds.
    pub fn outcome(&self) -> Outcome {
        match self.found {
            Comparison::Holds { .. } if self.void_proof().is_some() => Outcome::Unknown,
            Comparison::Holds { .. } => Outcome::Yes,
            Comparison::Fails { .. } => Outcome::No,
            Comparison::Unknown { .. } => Outcome::Unknown,
        }
    }

    /// The verdict and its reason, with the two sides called so.
    pub fn text(&self, [left, right]: [&str; 2]) -> String {
        let explained = self.void_proof().map_or_else(|| comparison::explain(&self.found, [left, right]), String::from);
        let verdict = match (self.outcome(), self.claim) {
            (Outcome::Yes, Claim::Subset) => format!("Every word of {left} is in {right}.\nProof: {explained}."),
            (Outcome::Yes, Claim::Equal) => format!("Equal.\nProof: {explained}."),
            (Outcome::No, Claim::Subset) => format!("Not a subset: {explained}."),
            (Outcome::No, Claim::Equal) => format!("Not equal: {explained}."),
            (Outcome::Unknown, _) => format!("Unknown: {explained}."),
        };
        followed_by(self.assumptions.after(verdict), self.steps.as_deref())
    }
}

pub(super) fn followed_by(verdict: String, steps: Option<&[String]>) -> String {
    match steps {
        None | Some([]) => verdict,
        Some(steps) => format!("{verdict}\n\n{}", steps.join("\n")),
    }
}

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    verdict: VerdictJson<'a>,
    assumptions: &'a Assumptions,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<&'a [String]>,
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum VerdictJson<'a> {
    Holds { proof: &'a str },
    Fails { word: &'a [String], only_in: &'static str, shortest: bool },
    Unknown { agree_up_to: Option<usize>, proved_subset: Option<&'static str>, open_goal: Option<String> },
}

impl Serialize for ComparisonReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let name = |side: &Side| if *side == Side::Left { "left" } else { "right" };
        let verdict = match &self.found {
            Comparison::Holds { .. } if self.void_proof().is_some() => {
                VerdictJson::Unknown { agree_up_to: None, proved_subset: None, open_goal: None }
            }
            Comparison::Holds { proof, .. } => VerdictJson::Holds { proof },
            Comparison::Fails { word, only_in, is_shortest, .. } => {
                VerdictJson::Fails { word, only_in: name(only_in), shortest: *is_shortest }
            }
            Comparison::Unknown { agree_up_to, proved_subset, explanation, .. } => VerdictJson::Unknown {
                agree_up_to: *agree_up_to,
                proved_subset: proved_subset.as_ref().map(name),
                open_goal: explanation.open_goal(),
            },
        };
        Json { verdict, assumptions: &self.assumptions, steps: self.steps.as_deref() }.serialize(serializer)
    }
}
