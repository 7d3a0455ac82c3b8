//! Whether a grammar is ambiguous: the verdict, with its witnesses or its proof.

use sentential_engine::grammar::{Ambiguity, Verdict, Wanted, Witness};
use sentential_engine::syntax::{Reading, Span};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::json::{self, SymbolJson};
use crate::assumptions::Assumptions;
use crate::declined::{Declined, Reason};
use crate::diagnostics::ambiguous;
use crate::slow::verdict_name;
use crate::wording::{Speller, trees};
use crate::{Document, Host, Outcome};

/// The answer of `sentential ambiguity`.
#[derive(Debug)]
pub struct AmbiguityReport<'a> {
    speller: Speller<'a>,
    found: Ambiguity,
    assumptions: Assumptions,
}

/// One cause of an ambiguity, worded for people.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// The alternatives at which the two trees part.
    pub span: Span,
    /// The word and its two readings, in whole sentences.
    pub explanation: String,
    /// The two trees, drawn in characters of a fixed width.
    pub trees: String,
}

/// Ambiguity.
impl Document {
    /// Searches for a word with two parse trees, or for a proof that there is none.
    pub fn ambiguity(&self, wanted: Wanted, host: &dyn Host) -> Result<AmbiguityReport<'_>, Declined> {
        let Reading::Grammar(file) = self.reading() else { return Err(Reason::AmbiguityNeedsGrammar.into()) };
        if file.has_errors() {
            return Err(Reason::HasErrors.into());
        }
        let assumptions = Assumptions::of(self.reading());
        let mut found = file.grammar().ambiguity(wanted, &host.budget());
        found.verdict = assumptions.verdict(&found);
        Ok(AmbiguityReport { speller: Speller { file }, found, assumptions })
    }
}

impl AmbiguityReport<'_> {
    /// Whether each word has one tree, once precedence has had its say.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub fn outcome(&self) -> Outcome {
        match self.found.verdict {
            Verdict::Unambiguous(_) | Verdict::Settled => Outcome::Yes,
            Verdict::Ambiguous => Outcome::No,
            Verdict::Unknown => Outcome::Unknown,
            _ => Outcome::Unknown,
        }
    }

    /// The verdict in one line, and a line for each of its assumptions.
    pub fn summary(&self) -> String {
        self.assumptions.after(ambiguous::verdict(&self.found, &self.assumptions))
    }

    /// Whether the verdict is unknown for a reason that a larger budget may remove.
    pub fn is_over_budget(&self) -> bool {
        self.outcome() == Outcome::Unknown && self.assumptions.against_proof().is_none()
    }

    /// Each cause that was found.
    pub fn causes(&self) -> Vec<Cause> {
        let cause = |(number, witness): (usize, &Witness)| {
            let is_shortest = number == 0
                && witness
                    .word()
                    .is_some_and(|word| !word.is_empty() && word.len() as u64 == self.found.unambiguous_below);
            let remark = if is_shortest { " No shorter word has." } else { "" };
            Cause {
                span: ambiguous::place(self.speller.file, witness),
                explanation: ambiguous::explain(self.speller, witness) + remark,
                trees: trees::draw_both(self.speller, witness),
            }
        };
        self.found.witnesses.iter().enumerate().map(cause).collect()
    }
}

#[derive(Serialize)]
struct Json<'a> {
    verdict: &'static str,
    proof: Option<String>,
    witnesses: Vec<WitnessJson<'a>>,
    unambiguous_below: Option<u64>,
    assumptions: &'a Assumptions,
}

#[derive(Serialize)]
struct WitnessJson<'a> {
    nonterminal: &'a str,
    word: Option<Vec<&'a str>>,
    /// A real input, in a grammar over characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    /// The trees' frontier: the word, or the sentential form that stands in for one too long.
    form: Vec<SymbolJson<'a>>,
    trees: [Option<Box<RawValue>>; 2],
    message: String,
}

impl Serialize for AmbiguityReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (speller, grammar, found) = (self.speller, self.speller.grammar(), &self.found);
        let witness = |witness: &Witness| WitnessJson {
            nonterminal: grammar.name(witness.nonterminal()),
            word: witness.word().map(|word| word.into_iter().map(|terminal| grammar.name(terminal)).collect()),
            text: witness.word().and_then(|word| speller.file.text_of(&word)),
            form: witness.trees()[0].frontier().into_iter().map(|symbol| json::symbol(grammar, symbol)).collect(),
            trees: witness.trees().each_ref().map(|tree| json::tree(speller, tree)),
            message: ambiguous::explain(speller, witness),
        };
        let json = Json {
            verdict: verdict_name(found.verdict),
            proof: match found.verdict {
                Verdict::Unambiguous(proof) => Some(proof.to_string()),
                Verdict::Settled => Some(ambiguous::SETTLED.into()),
                _ => None,
            },
            witnesses: found.witnesses.iter().map(witness).collect(),
            unambiguous_below: (self.outcome() != Outcome::Yes).then_some(found.unambiguous_below),
            assumptions: &self.assumptions,
        };
        json.serialize(serializer)
    }
}
