//! `sentential/view`: the one request behind the editors' previews, floating windows and pictures.

use std::sync::Arc;

use sentential_engine::language::{Claim, Language};
use sentential_engine::syntax::{self, Reading, Span};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types as lsp;

use super::context::Context;
use crate::files::referenced;
use sentential_ide::views::pictures::{self, Subject};
use sentential_ide::views::tables::{self, Table};
use sentential_ide::views::word::{self, Show};
use sentential_ide::views::{self, Block, Declined, Medium, language, overview};
use sentential_ide::wording::{Speller, count};
use sentential_ide::{self as features, comparison};

/// An editor would choke on more.
const MAX_WORDS: usize = 100_000;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ViewParams {
    pub text_document: lsp::TextDocumentIdentifier,
    /// Whether to answer with one text instead of blocks.
    #[serde(default)]
    plain: bool,
    #[serde(flatten)]
    question: Question,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "view", rename_all = "lowercase", rename_all_fields = "camelCase")]
enum Question {
    Overview,
    Word { word: String, show: Option<Show> },
    Words { max_length: usize },
    Tables { table: Option<Table> },
    Compare { other: String, subset: Option<bool> },
    Picture { format: Option<pictures::Format>, word: Option<String>, ambiguity: Option<bool> },
}

impl Context<'_> {
    pub fn view(&self, params: &ViewParams) -> Result<Value, Declined> {
        let (snapshot, reading) = (self.snapshot, self.snapshot.reading());
        let blocks = self.blocks(&params.question, if params.plain { Medium::Text } else { Medium::Graphics })?;
        if params.plain {
            return Ok(json!({"version": snapshot.version, "text": views::text::render(&blocks)}));
        }
        let target = |index: usize| Some((index.to_string(), json!(snapshot.text.range(definition(reading, index)?))));
        let targets: serde_json::Map<_, _> = views::linked_indices(&blocks).into_iter().filter_map(target).collect();
        let choices = word::choices(reading).iter().map(|(name, title)| json!({"name": name, "title": title}));
        let choices: Value = choices.collect();
        Ok(json!({"version": snapshot.version, "blocks": blocks, "targets": targets, "wordViews": choices}))
    }

    fn blocks(&self, question: &Question, medium: Medium) -> Result<Vec<Block>, Declined> {
        let reading = self.snapshot.reading();
        let own_language = || sound_language(reading, "the file");
        match question {
            Question::Overview => Ok(overview::of(reading, &self.snapshot.slow(), self.settings)),
            Question::Word { word, show } => {
                own_language()?;
                Ok(word::explain(reading, word, show.unwrap_or_default(), medium, self.budget)?.into_blocks())
            }
            Question::Words { max_length } => {
                let words = language::words(own_language()?, *max_length, &(self.budget)())?;
                let shown = &words[..words.len().min(MAX_WORDS)];
                let cut =
                    if shown.len() < words.len() { format!(" The first {MAX_WORDS} are listed.") } else { "".into() };
                let summary =
                    Block::text(format!("{} of length {max_length} or less.{cut}", count(words.len(), "word")));
                Ok(vec![summary, Block::code(language::word_lines(reading, shown))])
            }
            Question::Tables { table } => self.tables(*table, medium),
            Question::Compare { other, subset } => {
                self.compare(own_language()?, other, if *subset == Some(true) { Claim::Subset } else { Claim::Equal })
            }
            Question::Picture { format, word, ambiguity } => {
                own_language()?;
                let subject = match (word, ambiguity) {
                    (Some(_), Some(true)) => {
                        return Err(Declined::Unfit("ask for a word or the ambiguity, not both".into()));
                    }
                    (Some(word), _) => Subject::Word(word),
                    (_, Some(true)) => Subject::Ambiguity,
                    _ => Subject::File,
                };
                Ok(pictures::draw(reading, subject, format.unwrap_or_default(), self.budget)?.into_blocks())
            }
        }
    }

    fn tables(&self, table: Option<Table>, medium: Medium) -> Result<Vec<Block>, Declined> {
        let Reading::Grammar(file) = self.snapshot.reading() else {
            return Err(Declined::Unfit("tables need a context-free grammar".into()));
        };
        let (speller, grammar) = (Speller(file), file.grammar());
        let mut blocks = Vec::new();
        blocks.extend(
            file.has_errors().then(|| Block::text("The file has errors. These are the rules that could be read.")),
        );
        if table.is_none() {
            blocks.push(tables::first_and_follow(speller, features::own_nonterminals(file))?);
        }
        blocks.extend(match table {
            Some(Table::Lalr1) => tables::lalr1(speller, tables::lr(grammar, &(self.budget)())?),
            _ => tables::ll1(speller, grammar.nonterminals(), medium)?,
        });
        Ok(blocks)
    }

    fn compare(&self, own: Language, other: &str, claim: Claim) -> Result<Vec<Block>, Declined> {
        let compare = |language: Language, name: &str| {
            let found = own.compare(language, claim, &(self.budget)());
            vec![Block::text(language::verdict(&found, claim, [&file_name(&self.snapshot.uri), name]))]
        };
        if let Some(inner) = comparison::expression_in(other) {
            let unreadable = |problem: syntax::Problem| Declined::Unfit(format!("in {other}: {}", problem.message));
            return Ok(compare(Language::Regex(&syntax::read_regex(inner).map_err(unreadable)?), other));
        }
        let uri = lsp::Url::parse(other).map_err(|_| Declined::Unfit(format!("`{other}` is no URI and no /regex/")))?;
        let (name, reading) = (file_name(&uri), self.reading_at(&uri).map_err(Declined::Unfit)?);
        Ok(compare(sound_language(&reading, &format!("`{name}`"))?, &name))
    }

    /// From its buffer if it is open, and otherwise from disk.
    fn reading_at(&self, uri: &lsp::Url) -> Result<Arc<Reading>, String> {
        let path = uri.to_file_path().ok().map(|path| referenced::identity(&path));
        match (self.documents.snapshot(uri).or_else(|| self.documents.at(path.as_ref()?)), &path) {
            (Some(open), _) => Ok(open.shared_reading()),
            (None, Some(path)) => referenced::load(path, &file_name(uri)).map(Arc::new),
            (None, None) => Err(format!("`{uri}` is neither open nor a file")),
        }
    }
}

fn file_name(uri: &lsp::Url) -> String {
    let decoded = || Some(uri.to_file_path().ok()?.file_name()?.to_string_lossy().into());
    decoded().unwrap_or_else(|| uri.path().into())
}

/// With part of a file unread, nothing can be said about its words.
fn sound_language<'a>(reading: &'a Reading, name: &str) -> Result<Language<'a>, Declined> {
    let is_sound = !features::has_errors(reading);
    reading.language().filter(|_| is_sound).ok_or_else(|| Declined::Unfit(format!("{name} has errors")))
}

fn definition(reading: &Reading, index: usize) -> Option<Span> {
    match reading {
        Reading::Grammar(file) => Some(file.definition(file.grammar().nonterminals().nth(index)?)),
        other => {
            features::states_of(other).and_then(|file| Some(file.definition(file.automaton().states().nth(index)?)))
        }
    }
}
