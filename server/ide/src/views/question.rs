//! The one request behind the editors' previews, floating windows and pictures.

use std::collections::BTreeMap;

use sentential_engine::language::{Claim, Language};
use sentential_engine::syntax::{self, Reading, Span};
use serde::{Deserialize, Serialize};

use super::{Block, Medium, PictureFormat, Subject, Table, blocks, overview, tables};
use crate::declined::{Declined, Reason};
use crate::reading::{expression_in, own_nonterminals, states_of, whole_language};
use crate::wording::{Speller, comparison};
use crate::{ComparisonReport, Document, Host, Show};

/// An editor would choke on more lines of a proof.
const MAX_STEPS: usize = 5000;

/// What an editor wants to see. It is read from the parameters of the request `sentential/view`.
///
/// | `view` | other fields |
/// |---|---|
/// | `overview` | |
/// | `word` | `word`, and optionally `show` |
/// | `words` | `maxLength` |
/// | `tables` | optionally `table` |
/// | `compare` | `other`, which is a `/regex/` or is given to [`Host::open`], and optionally `subset` and `explain` |
/// | `saved` | optionally `subset` and `explain`; it compares with [`Host::saved_text`] |
/// | `picture` | optionally `format`, and `word` or `ambiguity` |
///
/// ```
/// use sentential_ide::{Block, Document, Medium, Settings};
///
/// let document = Document::new("pairs.cfg", "S -> a S b | ε");
/// let question = serde_json::from_str(r#"{"view": "compare", "other": "/a*b*/", "subset": true}"#)?;
/// let view = document.view(&question, Medium::Text, &Settings::default())?;
/// assert!(Block::plain_text(&view.blocks).starts_with("Every word of pairs.cfg is in /a*b*/."));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Deserialize)]
#[serde(transparent)]
pub struct Question(Asked);

#[derive(Debug, Deserialize)]
#[serde(tag = "view", rename_all = "lowercase", rename_all_fields = "camelCase")]
enum Asked {
    Overview,
    Word {
        word: String,
        show: Option<Show>,
    },
    Words {
        max_length: usize,
    },
    Tables {
        table: Option<Table>,
    },
    Compare {
        other: String,
        #[serde(flatten)]
        how: Comparing,
    },
    Saved(Comparing),
    Picture {
        format: Option<PictureFormat>,
        word: Option<String>,
        ambiguity: Option<bool>,
    },
}

/// The answer to a [`Question`].
#[derive(Debug)]
#[non_exhaustive]
pub struct View {
    /// What to show, from top to bottom.
    pub blocks: Vec<Block>,
    /// Where a click leads, by a part's `index` or by the `data-index` of an element of a picture. Text has none.
    pub targets: BTreeMap<usize, Span>,
    /// What can be shown of a word of this file. The first is the default.
    pub word_views: Vec<WordView>,
}

/// An entry of the menu beside a box for trying words.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct WordView {
    /// What to ask for.
    #[serde(rename = "name")]
    pub show: Show,
    /// What the menu calls it.
    pub title: &'static str,
}

/// Views.
impl Document {
    /// Answers an editor's question.
    pub fn view(&self, question: &Question, medium: Medium, host: &dyn Host) -> Result<View, Declined> {
        let blocks = self.blocks(question, medium, host)?;
        let target = |index: usize| Some((index, definition(self.reading(), index)?));
        let targets = match medium {
            Medium::Text => BTreeMap::new(),
            Medium::Graphics => blocks::linked_indices(&blocks).into_iter().filter_map(target).collect(),
        };
        let word_views = word_views(self.reading()).iter().map(|&(show, title)| WordView { show, title }).collect();
        Ok(View { blocks, targets, word_views })
    }

    fn blocks(&self, Question(asked): &Question, medium: Medium, host: &dyn Host) -> Result<Vec<Block>, Declined> {
        let own_language = || whole_language(self.reading()).ok_or(Reason::HasErrors);
        match asked {
            Asked::Overview => Ok(overview::of(self, host.settings())),
            Asked::Word { word, show } => {
                own_language()?;
                Ok(self.for_text(word).parse(word, show.unwrap_or(Show::Tree), medium, host)?.into_blocks())
            }
            Asked::Words { max_length } => {
                own_language()?;
                Ok(self.words(*max_length, host)?.blocks())
            }
            Asked::Tables { table } => self.table_blocks(*table, medium, host),
            Asked::Compare { other, how } => {
                let own = (self.name(), own_language()?, Some(self.reading()));
                let Some(inner) = expression_in(other) else {
                    return Ok(how.blocks([own, operand(&host.open(other).map_err(Reason::CannotOpen)?)?], host));
                };
                let regex = syntax::read_regex(inner)
                    .map_err(|problem| Reason::BadExpression { written: other.into(), problem: problem.message })?;
                Ok(how.blocks([own, (other, Language::Regex(&regex), None)], host))
            }
            Asked::Saved(how) => {
                let own = ("this text", own_language()?, Some(self.reading()));
                let saved = self.edited(&host.saved_text().map_err(Reason::CannotOpen)?).with_name("the saved file");
                Ok(how.blocks([own, operand(&saved)?], host))
            }
            Asked::Picture { format, word, ambiguity } => {
                own_language()?;
                let subject = match (word, ambiguity) {
                    (Some(_), Some(true)) => return Err(Reason::TwoSubjects.into()),
                    (Some(word), _) => Subject::Word(word),
                    (_, Some(true)) => Subject::Ambiguity,
                    _ => Subject::File,
                };
                Ok(self.draw(subject, format.unwrap_or(PictureFormat::Svg), host)?.into_blocks())
            }
        }
    }

    /// Without a table's name, FIRST and FOLLOW and then the LL(1) table.
    fn table_blocks(&self, table: Option<Table>, medium: Medium, host: &dyn Host) -> Result<Vec<Block>, Declined> {
        let Reading::Grammar(file) = self.reading() else { return Err(Reason::TablesNeedGrammar.into()) };
        let mut blocks = Vec::new();
        if file.has_errors() {
            blocks.push(Block::text("The file has errors. These are the rules that could be read."));
        }
        if table.is_none() {
            blocks.push(tables::first_and_follow(
                Speller { file },
                tables::lookaheads(file.grammar())?,
                own_nonterminals(file),
            ));
        }
        blocks.extend(self.table(table.unwrap_or(Table::Ll1), host)?.blocks(medium));
        Ok(blocks)
    }
}

/// One side of a comparison: its name, its language, and its reading unless it is an expression.
type Operand<'a> = (&'a str, Language<'a>, Option<&'a Reading>);

fn operand(other: &Document) -> Result<Operand<'_>, Reason> {
    let language = whole_language(other.reading()).ok_or_else(|| Reason::OtherHasErrors(other.name().into()))?;
    Ok((other.name(), language, Some(other.reading())))
}

#[derive(Debug, Deserialize)]
struct Comparing {
    subset: Option<bool>,
    explain: Option<bool>,
}

impl Comparing {
    fn blocks(&self, sides: [Operand; 2], host: &dyn Host) -> Vec<Block> {
        let claim = if self.subset == Some(true) { Claim::Subset } else { Claim::Equal };
        let (names, [left, right]) = (sides.map(|(name, ..)| name), sides.map(|(_, language, _)| language));
        let report =
            ComparisonReport::of(left, right, claim, host).about(sides.map(|(name, _, reading)| (name, reading)));
        let mut blocks = vec![Block::text(report.text(names))];
        let steps = if self.explain == Some(true) { report.steps(names) } else { Vec::new() };
        if !steps.is_empty() {
            blocks.push(Block::code(comparison::first_steps(&steps, MAX_STEPS) + "\n"));
        }
        blocks
    }
}

fn definition(reading: &Reading, index: usize) -> Option<Span> {
    match reading {
        Reading::Grammar(file) => Some(file.definition(file.grammar().nonterminals().nth(index)?)),
        other => states_of(other).and_then(|file| Some(file.definition(file.automaton().states().nth(index)?))),
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn word_views(reading: &Reading) -> &'static [(Show, &'static str)] {
    match reading {
        Reading::Grammar(_) => &[
            (Show::Tree, "Parse tree"),
            (Show::Leftmost, "Leftmost derivation"),
            (Show::Rightmost, "Rightmost derivation"),
            (Show::Cyk, "CYK table"),
            (Show::Run, "LL(1) run"),
            (Show::Pump, "Pumping"),
        ],
        Reading::Automaton(_) => &[(Show::Tree, "Sets of states"), (Show::Run, "Run"), (Show::Pump, "Pumping")],
        Reading::Pushdown(_) => &[(Show::Run, "Run")],
        Reading::Unrestricted(_) => &[(Show::Tree, "Derivation")],
        Reading::Nothing(_) => &[],
        _ => &[],
    }
}
