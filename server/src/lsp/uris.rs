//! `Url` rewrites some URIs, such as those with raw spaces or accents. Clients compare strings, so theirs go back.

use dashmap::DashMap;
use serde_json::Value;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::Url;

/// What messages call a document.
pub fn file_name(uri: &Url) -> String {
    let decoded = || Some(uri.to_file_path().ok()?.file_name()?.to_string_lossy().into());
    decoded().unwrap_or_else(|| uri.path().into())
}

/// The client's spelling of each URI that parsing changed.
#[derive(Debug, Default)]
pub struct Spellings(DashMap<String, String>);

impl Spellings {
    pub fn learn(&self, request: &Request) {
        if request.method() != "textDocument/didOpen" {
            return;
        }
        let Some(written) = request.params().and_then(|params| params["textDocument"]["uri"].as_str()) else { return };
        match Url::parse(written) {
            Ok(parsed) if parsed.as_str() != written => drop(self.0.insert(parsed.into(), written.into())),
            _ => drop(self.0.remove(written)),
        }
    }

    pub fn restore_in(&self, response: Response) -> Response {
        let (id, mut result) = response.into_parts();
        if let Ok(value) = &mut result {
            self.restore(value);
        }
        Response::from_parts(id, result)
    }

    /// The JSON of something that is about one document. Only if that is respelled does it become a tree of values first.
    pub fn serialise(&self, uri: &Url, content: &impl serde::Serialize) -> String {
        if !self.0.contains_key(uri.as_str()) {
            return serde_json::to_string(content).unwrap_or_default();
        }
        let mut value = serde_json::to_value(content).unwrap_or_default();
        self.restore(&mut value);
        value.to_string()
    }

    /// Respells each `uri` field, and each key that is a URI.
    fn restore(&self, value: &mut Value) {
        let respell = |uri: &str| self.0.get(uri).map(|written| written.clone());
        match value {
            _ if self.0.is_empty() => {}
            Value::Array(items) => items.iter_mut().for_each(|item| self.restore(item)),
            Value::Object(fields) => {
                for (key, mut field) in std::mem::take(fields) {
                    let written = if key == "uri" { field.as_str().and_then(respell) } else { None };
                    match written {
                        Some(written) => field = written.into(),
                        None => self.restore(&mut field),
                    }
                    fields.insert(respell(&key).unwrap_or(key), field);
                }
            }
            _ => {}
        }
    }
}
