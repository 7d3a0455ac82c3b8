//! Listing code actions, and resolving those whose edits were too heavy to work out at every move of the cursor.

use std::path::PathBuf;

use sentential_engine::Refusal;
use sentential_engine::syntax::Span;
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types as lsp;

use super::context::Context;
use super::to_proto;
use crate::files::{self, referenced};
use sentential_ide::actions::{self, Action, Change};
use sentential_ide::diagnostics;

/// What finds an action again.
#[derive(Debug, Deserialize, Serialize)]
pub struct Ticket {
    pub uri: lsp::Url,
    pub version: i32,
    selection: [usize; 2],
}

impl Context<'_> {
    pub fn list(&self, params: &lsp::CodeActionParams) -> lsp::CodeActionResponse {
        let Self { snapshot, client, .. } = *self;
        let selection = snapshot.text.span(params.range);
        let covers = |wanted: &str, kind: &str| {
            wanted.is_empty() || kind.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let wants = |kind: &str| {
            params.context.only.as_ref().is_none_or(|only| only.iter().any(|wanted| covers(wanted.as_str(), kind)))
        };
        let diagnostics = diagnostics::all(snapshot.reading(), &snapshot.slow(), self.settings);
        let offered = actions::at(snapshot.reading(), &diagnostics, selection, wants);
        let is_heavy = |action: &Action| {
            matches!(action.change, Change::Transform(_) | Change::StateExpression | Change::Merge(_))
        };
        let heavy = offered.iter().filter(|action| is_heavy(action)).count();
        let convert = |action: Action| {
            let fixed = action.fixes.iter().map(|&number| to_proto::diagnostic(snapshot, &diagnostics[number]));
            let mut converted = lsp::CodeAction {
                title: action.title.clone(),
                kind: Some(action.kind.clone().into()),
                diagnostics: (!action.fixes.is_empty()).then(|| fixed.collect()),
                ..Default::default()
            };
            let edit =
                (action.change.precheck(snapshot.reading())).and_then(|()| self.sibling(&action)).and_then(|_| {
                    (!(is_heavy(&action) && client.resolves_edits)).then(|| self.edit(&action, heavy)).transpose()
                });
            match edit {
                Ok(Some(edit)) => converted.edit = Some(edit),
                Ok(None) => {
                    let ticket = Ticket {
                        uri: snapshot.uri.clone(),
                        version: snapshot.version,
                        selection: [selection.start, selection.end],
                    };
                    converted.data = serde_json::to_value(ticket).ok();
                }
                Err(refusal) if client.shows_disabled_actions => {
                    converted.disabled = Some(lsp::CodeActionDisabled { reason: refusal.to_string() })
                }
                Err(_) => return None,
            }
            Some(converted.into())
        };
        offered.into_iter().filter_map(convert).collect()
    }

    /// The edit of a listed action, unless that is no longer on offer.
    pub fn resolve(&self, listed: &lsp::CodeAction, ticket: &Ticket) -> Option<Result<lsp::WorkspaceEdit, Refusal>> {
        let reading = self.snapshot.reading();
        let diagnostics = diagnostics::all(reading, &self.snapshot.slow(), self.settings);
        let same_kind = |kind: &str| listed.kind.as_ref().is_some_and(|listed| listed.as_str() == kind);
        let offered =
            actions::at(reading, &diagnostics, Span::new(ticket.selection[0], ticket.selection[1]), same_kind);
        offered.iter().find(|action| action.title == listed.title).map(|action| self.edit(action, 1))
    }

    /// It is one of so many `parts` of the request, which must not take a whole budget for each.
    fn edit(&self, action: &Action, parts: usize) -> Result<lsp::WorkspaceEdit, Refusal> {
        let edits = action.change.edits(self.snapshot.reading(), &(self.share_of_budget)(parts))?;
        Ok(match self.sibling(action)? {
            Some(uri) => to_proto::new_file(uri, edits.into_iter().map(|edit| edit.text).collect()),
            None => to_proto::workspace_edit(self.snapshot, self.client, edits),
        })
    }

    /// The new file for the action's result, if that is of another kind: a name that no file and no buffer has.
    fn sibling(&self, action: &Action) -> Result<Option<lsp::Url>, Refusal> {
        let Change::Transform(transformation) = action.change else { return Ok(None) };
        let Some(extension) = actions::sibling_extension(self.snapshot.reading(), transformation) else {
            return Ok(None);
        };
        let refusal = |why: &str| Refusal::NotApplicable(format!("the result needs a new file, but {why}"));
        self.client.creates_files.then_some(()).ok_or_else(|| refusal("this editor does not create any"))?;
        let own = self.snapshot.uri.to_file_path().map_err(|()| refusal("this document is not saved yet"))?;
        let is_free = |path: &PathBuf| {
            path.symlink_metadata().is_err() && self.documents.at(&referenced::identity(path)).is_none()
        };
        let free = files::siblings(&own, extension).find(is_free).and_then(|path| lsp::Url::from_file_path(path).ok());
        free.map(Some).ok_or_else(|| refusal("every name is taken"))
    }
}
