//! Why a question gets no answer.

use sentential_engine::Refusal;
use sentential_engine::draw::TooLarge;
use sentential_engine::syntax::UnknownTerminal;

/// Why there is no view or report. It displays as a clause, without a capital or a full stop.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Declined(#[from] Reason);

/// What a caller can make of a [`Declined`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The question does not fit this file.
    Unfit,
    /// What was to be shown does not exist, such as the tree of a rejected word.
    Absent,
    /// It passes a fixed limit.
    TooLarge,
    /// A larger timeout may help.
    OverBudget,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Reason {
    #[error("the file has errors")]
    HasErrors,
    #[error("`{0}` has errors")]
    OtherHasErrors(String),
    /// In the host's words.
    #[error("{0}")]
    CannotOpen(String),
    #[error("in {written}: {problem}")]
    BadExpression { written: String, problem: String },
    #[error("ask for a word or the ambiguity, not both")]
    TwoSubjects,
    #[error("there is no rule for `{0}`")]
    NoSuchRule(String),

    #[error("the search for an ambiguity needs a context-free grammar")]
    AmbiguityNeedsGrammar,
    #[error("tables need a context-free grammar")]
    TablesNeedGrammar,
    #[error("that picture needs a context-free grammar")]
    PictureNeedsGrammar,
    #[error("that view needs a context-free grammar; `transform to-grammar` makes one of an automaton")]
    ViewNeedsGrammar,
    #[error("only context-free grammars and automata can be drawn")]
    NotDrawable,
    #[error("a run needs an LL(1) grammar; the diagnostics explain this one's conflicts")]
    RunNeedsLl1,
    #[error("the CYK table needs Chomsky normal form, and {0}")]
    CnfRefused(Refusal),
    #[error("the CYK table needs Chomsky normal form, and that could not be read")]
    CnfUnreadable,
    #[error("the CYK table needs Chomsky normal form, and there {0}")]
    CnfLacksTerminal(UnknownTerminal),

    #[error("the word is rejected: {0}")]
    WordRejected(String),
    #[error("there are no two trees to draw, as the verdict is: {verdict}")]
    NoTwoTrees { verdict: &'static str },

    #[error("FIRST and FOLLOW would take more than the limit of 256 MiB")]
    LookaheadsTooLarge,
    #[error("the CYK table is shown within the budget, for at most {limit} terminals")]
    CykTooLarge { limit: usize },
    #[error("the picture is too large: {0}")]
    PictureTooLarge(TooLarge),

    #[error("the LALR(1) automaton does not fit the budget")]
    LrOverBudget,
    #[error("the word's parse does not fit the budget")]
    ParseOverBudget,
    #[error("the run does not fit the budget")]
    RunOverBudget,
    #[error("no word with two trees was found in the budget")]
    AmbiguityOverBudget,
    #[error("the words up to that length could not all be listed within the budget")]
    WordsOverBudget,
}

impl Declined {
    /// The kind of reason.
    pub fn obstacle(&self) -> Obstacle {
        use Reason::*;
        match self.0 {
            HasErrors
            | OtherHasErrors(_)
            | CannotOpen(_)
            | BadExpression { .. }
            | TwoSubjects
            | NoSuchRule(_)
            | AmbiguityNeedsGrammar
            | TablesNeedGrammar
            | PictureNeedsGrammar
            | ViewNeedsGrammar
            | NotDrawable
            | RunNeedsLl1
            | CnfRefused(_)
            | CnfUnreadable
            | CnfLacksTerminal(_) => Obstacle::Unfit,
            WordRejected(_) | NoTwoTrees { .. } => Obstacle::Absent,
            LookaheadsTooLarge | CykTooLarge { .. } | PictureTooLarge(_) => Obstacle::TooLarge,
            LrOverBudget | ParseOverBudget | RunOverBudget | AmbiguityOverBudget | WordsOverBudget => {
                Obstacle::OverBudget
            }
        }
    }

    /// The reason as a whole sentence.
    pub fn sentence(&self) -> String {
        let clause = self.to_string();
        let mut rest = clause.chars();
        let capital: String = rest.next().into_iter().flat_map(char::to_uppercase).collect();
        format!("{capital}{}.", rest.as_str().trim_end_matches('.'))
    }
}
