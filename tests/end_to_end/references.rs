//! Several files in one editor: comparisons between them, and conversions that make new ones.

use std::fs;

use serde_json::{Value, json};
use tower_lsp::lsp_types::Url;

use crate::client::Client;
use crate::program::{codes, list};

/// The document's diagnostics when its slow tier next ends.
fn settled(client: &mut Client, uri: &str) -> Value {
    let mut last = Value::Null;
    loop {
        let mut message = client.message();
        match (message["params"]["uri"] == uri, message["method"] == "sentential/status") {
            (true, true) => return last,
            (true, false) => last = message["params"]["diagnostics"].take(),
            _ => {}
        }
    }
}

#[test]
fn a_claim_follows_the_file_that_it_names() {
    let folder = tempfile::tempdir().unwrap();
    let uri = |name: &str| Url::from_file_path(folder.path().join(name)).unwrap().to_string();
    let (answer, model) = (uri("answer.cfg"), uri("the model.aut"));
    let failure = |client: &mut Client| {
        let found = settled(client, &answer);
        list(&found)
            .iter()
            .find(|one| one["code"] == "assertion-failed")
            .map(|one| one["message"].as_str().unwrap().to_string())
    };
    let mut client = Client::start();
    client.open_as(&answer, "sentential-cfg", "# @equals the model.aut\nS -> a S | b\n");
    assert!(failure(&mut client).unwrap().contains("there is no file"));

    let right = "(START) |- p\np a p\np b q\nq -| (FINAL)\n";
    fs::write(folder.path().join("the model.aut"), right).unwrap();
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": model, "type": 1}]}));
    assert_eq!(failure(&mut client), None);

    client.open_as(&model, "sentential-aut", &format!("{right}q b q\n"));
    assert!(failure(&mut client).unwrap().contains("`bb` is in `the model.aut`, but not in this file"));

    let change = json!({"textDocument": {"uri": model, "version": 2}, "contentChanges": [{"text": right.replace("p a p\n", "")}]});
    client.notify("textDocument/didChange", change);
    assert!(failure(&mut client).unwrap().contains("`ab` is in this file"));

    client.notify("textDocument/didClose", json!({"textDocument": {"uri": model}}));
    assert_eq!(failure(&mut client), None);
}

#[test]
fn a_conversion_creates_a_file_that_neither_the_disk_nor_the_editor_has() {
    let folder = tempfile::tempdir().unwrap();
    let uri = |name: &str| Url::from_file_path(folder.path().join(name)).unwrap().to_string();
    fs::write(folder.path().join("g.aut"), "mine").unwrap();
    let mut client = Client::start_with(
        json!({"workspace": {"workspaceEdit": {"documentChanges": true, "resourceOperations": ["create"]}}}),
        Value::Null,
    );
    client.open_as(&uri("g-2.aut"), "sentential-aut", "(START) |- p\n");
    client.open_as(&uri("g.cfg"), "sentential-cfg", "S -> a S | ε\n");
    assert!(codes(&settled(&mut client, &uri("g.cfg"))).contains(&"regular"));
    let actions = client.actions(&uri("g.cfg"), (0, 0), Some("refactor.rewrite.to-automaton"));
    let changes = &actions[0]["edit"]["documentChanges"];
    assert_eq!(
        changes[0],
        json!({"kind": "create", "uri": uri("g-3.aut"), "options": {"overwrite": false, "ignoreIfExists": false}})
    );
    assert_eq!(changes[1]["edits"][0]["newText"], "(START) |- S\nS a S\nS -| (FINAL)\n");
    let actions = client.actions(&uri("g.cfg"), (0, 0), Some("refactor.rewrite.to-regex"));
    assert_eq!(actions[0]["edit"]["documentChanges"][0]["edits"][0]["newText"], "# @equals /a*/\n");

    let mut plain = Client::start();
    plain.open_as(&uri("g.cfg"), "sentential-cfg", "S -> a S | ε\n");
    assert_eq!(plain.actions(&uri("g.cfg"), (0, 0), Some("refactor.rewrite.to-automaton")), [Value::Null; 0]);
}
