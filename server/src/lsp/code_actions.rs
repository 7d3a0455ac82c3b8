//! Listing code actions, and resolving those whose edits were too costly to work out at every move of the cursor.

use std::path::PathBuf;

use sentential_engine::Refusal;
use sentential_engine::syntax::Span;
use sentential_ide::Action;
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types as lsp;

use super::context::Context;
use super::to_proto;
use crate::files::{self, referenced};

/// For a client without action literals. Its argument is the action as it would be sent to be resolved.
pub const APPLY_COMMAND: &str = "sentential.applyAction";

/// What an action is listed with in place of its edit, so that it can be found again.
#[derive(Debug, Deserialize, Serialize)]
pub struct Deferred {
    pub uri: lsp::Url,
    pub version: i32,
    selection: [usize; 2],
}

/// Whether a kind is the wanted one, or lies below it as `refactor.inline` does below `refactor`.
fn is_within(kind: &str, wanted: &str) -> bool {
    wanted.is_empty() || kind.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn as_command(action: lsp::CodeAction) -> lsp::Command {
    let argument = serde_json::json!({"title": action.title, "kind": action.kind, "data": action.data});
    lsp::Command::new(action.title, APPLY_COMMAND.into(), Some(vec![argument]))
}

impl Context<'_> {
    pub fn code_actions(&self, params: &lsp::CodeActionParams) -> lsp::CodeActionResponse {
        let Self { snapshot, client, .. } = *self;
        if !client.action_literals && !client.applies_edits {
            return Vec::new();
        }
        let selection = snapshot.text.span(params.range);
        let wants = |kind: &str| {
            params.context.only.as_ref().is_none_or(|only| only.iter().any(|wanted| is_within(kind, wanted.as_str())))
        };
        let diagnostics = self.document.diagnostics(&self.host);
        let offered = self.document.actions(&diagnostics, selection, wants);
        let costly = offered.iter().filter(|action| action.is_costly()).count();
        let convert = |action: &Action| {
            let fixed = action.fixes.iter().map(|&number| to_proto::diagnostic(snapshot, client, &diagnostics[number]));
            let mut converted = lsp::CodeAction {
                title: action.title.clone(),
                kind: Some(action.kind.clone().into()),
                diagnostics: (!action.fixes.is_empty()).then(|| fixed.collect()),
                ..Default::default()
            };
            match self.edit_unless_deferred(action, costly) {
                Ok(Some(edit)) => converted.edit = Some(edit),
                Ok(None) => {
                    let selection = [selection.start, selection.end];
                    let deferred = Deferred { uri: snapshot.uri.clone(), version: snapshot.version, selection };
                    converted.data = serde_json::to_value(deferred).ok();
                }
                Err(refusal) if client.action_literals && client.shows_disabled_actions => {
                    converted.disabled = Some(lsp::CodeActionDisabled { reason: refusal.to_string() })
                }
                Err(_) => return None,
            }
            Some(if client.action_literals { converted.into() } else { as_command(converted).into() })
        };
        offered.iter().filter_map(convert).collect()
    }

    /// The edit of a listed action, unless that is no longer on offer.
    pub fn resolve(
        &self,
        listed: &lsp::CodeAction,
        deferred: &Deferred,
    ) -> Option<Result<lsp::WorkspaceEdit, Refusal>> {
        let ([start, end], diagnostics) = (deferred.selection, self.document.diagnostics(&self.host));
        let same_kind = |kind: &str| listed.kind.as_ref().is_some_and(|listed| listed.as_str() == kind);
        let offered = self.document.actions(&diagnostics, Span::new(start, end), same_kind);
        offered.iter().find(|action| action.title == listed.title).map(|action| self.edit(action, 1))
    }

    fn edit_unless_deferred(&self, action: &Action, parts: usize) -> Result<Option<lsp::WorkspaceEdit>, Refusal> {
        action.precheck()?;
        self.new_file(action)?;
        let can_wait = self.client.resolves_edits || !self.client.action_literals;
        if action.is_costly() && can_wait {
            return Ok(None);
        }
        // A command always waits, so that its version is checked. Its edit is worked out here only to learn of a refusal.
        let edit = self.edit(action, parts)?;
        Ok(self.client.action_literals.then_some(edit))
    }

    /// It is one of so many `parts` of the request, which must not take a whole budget for each.
    fn edit(&self, action: &Action, parts: usize) -> Result<lsp::WorkspaceEdit, Refusal> {
        let edits = action.edits(&self.host.share_of_budget(parts))?;
        Ok(match self.new_file(action)? {
            Some(uri) => to_proto::new_file(uri, edits.into_iter().map(|edit| edit.text).collect()),
            None => to_proto::workspace_edit(self.snapshot, self.client, edits),
        })
    }

    /// The file for the action's result, if that is of another kind: a name that no file and no buffer has.
    fn new_file(&self, action: &Action) -> Result<Option<lsp::Url>, Refusal> {
        let Some(extension) = action.new_file_extension() else { return Ok(None) };
        let refusal = |why: &str| Refusal::NotApplicable(format!("the result needs a new file, but {why}"));
        if !self.client.creates_files {
            return Err(refusal("this editor does not create any"));
        }
        let own = self.snapshot.uri.to_file_path().map_err(|()| refusal("this document is not saved yet"))?;
        let is_free = |path: &PathBuf| {
            path.symlink_metadata().is_err() && self.host.documents.at(&referenced::identity(path)).is_none()
        };
        let free = files::siblings(&own, extension).find(is_free).and_then(|path| lsp::Url::from_file_path(path).ok());
        free.map(Some).ok_or_else(|| refusal("every name is taken"))
    }
}
