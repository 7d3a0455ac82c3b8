//! Which picture answers a question, and what is given where that is too large to lay out.

use sentential_engine::draw::{Picture, TooLarge};
use sentential_engine::grammar::{Nonterminal, Verdict, Wanted, Witness};
use sentential_engine::syntax::{GrammarFile, Reading};
use serde::Serialize;

use super::Block;
use crate::declined::{Declined, Reason};
use crate::input::Input;
use crate::membership::{self, Answer};
use crate::reading::defined_nonterminals;
use crate::slow::verdict_name;
use crate::{Document, Host};

/// With more nodes in a tree, only the part in which the two differ is drawn.
const MAX_WITNESS_NODES: usize = 60;

named_enum! {
    /// The formats of a picture.
    #[non_exhaustive]
    pub enum PictureFormat {
        /// Laid out, for a browser.
        Svg = "svg",
        /// For Graphviz to lay out.
        Dot = "dot",
    }
}

/// What to draw.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// All rules, or all states.
    File,
    /// The rules of the nonterminals of these names.
    Rules(&'a [String]),
    /// The word's parse trees, or its run among the states.
    Word(&'a str),
    /// The two trees of an ambiguous word.
    Ambiguity,
}

/// A finished picture.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Drawing {
    /// The format that it has. What is too large to lay out is DOT, though SVG was asked for.
    pub format: PictureFormat,
    /// The text of its file.
    pub content: String,
    /// Why it is DOT, if SVG was asked for.
    #[serde(skip)]
    fallback: Option<TooLarge>,
}

impl Drawing {
    pub(crate) fn new(picture: Picture, format: PictureFormat) -> Result<Self, Declined> {
        let fallback = match format {
            PictureFormat::Svg => match picture.svg() {
                Ok(content) => return Ok(Self { format, content, fallback: None }),
                Err(too_large) => Some(too_large),
            },
            PictureFormat::Dot => None,
        };
        Ok(Self { format: PictureFormat::Dot, content: picture.dot().map_err(Reason::PictureTooLarge)?, fallback })
    }

    /// The sentence that says so, if it is DOT in place of SVG.
    pub fn note(&self) -> Option<String> {
        self.fallback.map(|why| format!("The picture is too large to lay out, as {why}, so it is DOT for Graphviz."))
    }

    pub(crate) fn into_blocks(self) -> Vec<Block> {
        self.note().map(Block::text).into_iter().chain([Block::Picture(self)]).collect()
    }
}

/// For a picture that only adds to a text, and so needs no fallback.
pub fn svg(picture: Picture) -> Option<Block> {
    Some(Block::Picture(Drawing { format: PictureFormat::Svg, content: picture.svg().ok()?, fallback: None }))
}

pub fn of_states(reading: &Reading) -> Option<Picture<'_>> {
    match reading {
        Reading::Automaton(file) => Some(Picture::automaton(file.automaton())),
        Reading::Pushdown(file) => Some(Picture::pushdown(file.pda())),
        _ => None,
    }
}

pub(super) fn of_witness<'a>(file: &'a GrammarFile, witness: &'a Witness) -> Picture<'a> {
    let is_small = witness.trees().iter().all(|tree| tree.nodes().len() <= MAX_WITNESS_NODES);
    Picture::trees(file, if is_small { witness.trees() } else { witness.local_trees() })
}

/// The heads in the order of their rules.
pub(super) fn heads(file: &GrammarFile) -> Vec<Nonterminal> {
    let mut heads: Vec<Nonterminal> = defined_nonterminals(file).collect();
    heads.sort_by_key(|&head| file.definition(head).start);
    heads
}

/// Pictures.
impl Document {
    /// A picture of rules, states or parse trees.
    pub fn draw(&self, subject: Subject, format: PictureFormat, host: &dyn Host) -> Result<Drawing, Declined> {
        let reading = self.reading();
        if !matches!(reading, Reading::Grammar(_)) && of_states(reading).is_none() {
            return Err(Reason::NotDrawable.into());
        }
        match (subject, reading) {
            (Subject::Word(typed), _) => draw_word(self.for_text(typed).reading(), typed, format, host),
            (Subject::File, Reading::Grammar(file)) => Drawing::new(Picture::rules(file, &heads(file)), format),
            (Subject::File, _) => Drawing::new(of_states(reading).ok_or(Reason::NotDrawable)?, format),
            (Subject::Rules(names), Reading::Grammar(file)) => {
                let heads = names.iter().map(|name| head_named(file, name)).collect::<Result<Vec<_>, _>>()?;
                Drawing::new(Picture::rules(file, &heads), format)
            }
            (Subject::Ambiguity, Reading::Grammar(file)) => {
                let found = file.grammar().ambiguity(Wanted::First, &host.budget());
                match (found.witnesses.first(), found.verdict) {
                    (Some(witness), _) => Drawing::new(of_witness(file, witness), format),
                    (None, Verdict::Unknown) => Err(Reason::AmbiguityOverBudget.into()),
                    (None, verdict) => Err(Reason::NoTwoTrees { verdict: verdict_name(verdict) }.into()),
                }
            }
            (Subject::Rules(_) | Subject::Ambiguity, _) => Err(Reason::PictureNeedsGrammar.into()),
        }
    }
}

fn draw_word(reading: &Reading, typed: &str, format: PictureFormat, host: &dyn Host) -> Result<Drawing, Declined> {
    match membership::test(reading, Input::Typed(typed), &host.budget()) {
        Answer::Parsed { speller, trees } => Drawing::new(Picture::trees(speller.file, &trees), format),
        Answer::Reached(trace) => {
            let states = of_states(reading).ok_or(Reason::NotDrawable)?;
            Drawing::new(states.along(&trace.states_passed(&host.budget()).ok_or(Reason::ParseOverBudget)?), format)
        }
        Answer::Rejected { why, .. } => Err(Reason::WordRejected(why).into()),
        Answer::Undecided => Err(Reason::ParseOverBudget.into()),
    }
}

/// By its name, with or without the file's brackets.
fn head_named(file: &GrammarFile, name: &str) -> Result<Nonterminal, Declined> {
    defined_nonterminals(file)
        .find(|&head| file.grammar().name(head) == name || file.spelling(head) == name)
        .ok_or_else(|| Reason::NoSuchRule(name.into()).into())
}
