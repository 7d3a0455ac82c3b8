//! Which picture answers a question, and what is given where that is too large to lay out.

use sentential_engine::Budget;
use sentential_engine::draw::{Picture, TooLarge};
use sentential_engine::grammar::{Nonterminal, Verdict, Wanted, Witness};
use sentential_engine::syntax::{GrammarFile, Reading};
use serde::{Deserialize, Serialize};

use super::{Block, Declined, runs};
use crate::defined_nonterminals;
use crate::membership::{self, Answer};

/// With more nodes in a tree, only the part in which the two differ is drawn.
const MAX_WITNESS_NODES: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    #[default]
    Svg,
    Dot,
}

#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    /// All rules, or all states.
    File,
    Rules(&'a [String]),
    Word(&'a str),
    Ambiguity,
}

#[derive(Debug, Serialize)]
pub struct Drawing {
    pub format: Format,
    pub content: String,
    /// Why it is DOT, if SVG was asked for.
    #[serde(skip)]
    pub fallback: Option<TooLarge>,
}

impl Drawing {
    pub fn new(picture: Picture, format: Format) -> Result<Self, Declined> {
        let fallback = match (format == Format::Svg).then(|| picture.svg()) {
            Some(Ok(content)) => return Ok(Self { format, content, fallback: None }),
            refused => refused.and_then(Result::err),
        };
        let content = picture.dot().map_err(|why| Declined::TooLarge(format!("the picture is too large: {why}")))?;
        Ok(Self { format: Format::Dot, content, fallback })
    }

    /// The sentence that says so, if it is DOT in place of SVG.
    pub fn note(&self) -> Option<String> {
        self.fallback.map(|why| format!("The picture is too large to lay out, as {why}, so it is DOT for Graphviz."))
    }

    pub fn into_blocks(self) -> Vec<Block> {
        self.note().map(Block::text).into_iter().chain([Block::Picture(self)]).collect()
    }
}

/// For a picture that only adds to a text, and so needs no fallback.
pub(super) fn svg(picture: Picture) -> Option<Block> {
    Some(Block::Picture(Drawing { format: Format::Svg, content: picture.svg().ok()?, fallback: None }))
}

pub(super) fn of_states(reading: &Reading) -> Option<Picture<'_>> {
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

pub fn draw(
    reading: &Reading,
    subject: Subject,
    format: Format,
    budget: &dyn Fn() -> Budget,
) -> Result<Drawing, Declined> {
    let undecided = || Declined::OverBudget("the word's parse does not fit the budget".into());
    let accepted = |typed| match membership::test(reading, typed, &budget()) {
        Answer::Parsed(trees) => Ok(trees),
        Answer::Reached(_) => Ok(Vec::new()),
        Answer::Rejected(_, why) => Err(Declined::Absent(format!("the word is rejected: {why}"))),
        Answer::Undecided => Err(undecided()),
    };
    match (reading, of_states(reading), subject) {
        (Reading::Grammar(file), _, Subject::File) => Drawing::new(Picture::rules(file, &heads(file)), format),
        (Reading::Grammar(file), _, Subject::Rules(names)) => {
            let heads = names.iter().map(|name| head_named(file, name)).collect::<Result<Vec<_>, _>>()?;
            Drawing::new(Picture::rules(file, &heads), format)
        }
        (Reading::Grammar(file), _, Subject::Word(typed)) => {
            Drawing::new(Picture::trees(file, &accepted(typed)?), format)
        }
        (Reading::Grammar(file), _, Subject::Ambiguity) => {
            let found = file.grammar().ambiguity(Wanted::First, &budget());
            match (found.witnesses.first(), found.verdict) {
                (Some(witness), _) => Drawing::new(of_witness(file, witness), format),
                (_, Verdict::Unknown) => {
                    Err(Declined::OverBudget("no word with two trees was found in the budget".into()))
                }
                (_, verdict) => {
                    let verdict = crate::verdict_name(verdict);
                    Err(Declined::Absent(format!("there are no two trees to draw, as the verdict is: {verdict}")))
                }
            }
        }
        (_, Some(states), Subject::File) => Drawing::new(states, format),
        (_, Some(states), Subject::Word(typed)) => {
            accepted(typed)?;
            Drawing::new(states.along(&runs::states_passed(reading, typed, &budget()).ok_or_else(undecided)?), format)
        }
        (_, Some(_), _) => Err(Declined::Unfit("that picture needs a context-free grammar".into())),
        _ => Err(Declined::Unfit("only context-free grammars and automata can be drawn".into())),
    }
}

/// By its name, with or without the file's brackets.
fn head_named(file: &GrammarFile, name: &str) -> Result<Nonterminal, Declined> {
    defined_nonterminals(file)
        .find(|&head| file.grammar().name(head) == name || file.spelling(head) == name)
        .ok_or_else(|| Declined::Unfit(format!("there is no rule for `{name}`")))
}
