//! `sentential/view`: the one request behind the editors' previews, floating windows and pictures.

use std::collections::BTreeMap;

use sentential_ide::{Block, Declined, Medium, Question, WordView};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types as lsp;

use super::context::Context;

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

#[derive(Debug, Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum ViewResult {
    Plain { version: i32, text: String },
    Blocks { version: i32, blocks: Vec<Block>, targets: BTreeMap<usize, lsp::Range>, word_views: Vec<WordView> },
}

impl Context<'_> {
    pub fn view(&self, params: &ViewParams) -> Result<ViewResult, Declined> {
        let medium = if params.plain { Medium::Text } else { Medium::Graphics };
        let (version, view) = (self.snapshot.version, self.document.view(&params.question, medium, &self.host)?);
        if params.plain {
            return Ok(ViewResult::Plain { version, text: Block::plain_text(&view.blocks) });
        }
        let targets = view.targets.into_iter().map(|(index, span)| (index, self.snapshot.text.range(span))).collect();
        Ok(ViewResult::Blocks { version, blocks: view.blocks, targets, word_views: view.word_views })
    }
}
