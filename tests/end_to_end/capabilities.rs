//! A client gets only what it has declared, and may declare what the server has never heard of.

use serde_json::{Value, json};

use crate::client::{Client, URI, position, range};
use crate::program::list;

#[test]
fn unknown_values_do_not_fail_initialize_or_hide_the_known_ones() {
    let capabilities = json!({
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
        "workspace": {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "retry"}},
        "textDocument": {
            "hover": {"contentFormat": ["asciidoc", "markdown"]},
            "foldingRange": {"foldingRangeKind": {"valueSet": ["chapter"]}},
            "completion": {"completionItem": {"documentationFormat": ["html"]}},
        },
    });
    let mut client = Client::spawn(&[]);
    let result = client.request("initialize", json!({"capabilities": capabilities, "trace": "compact", "rootUri": ""}));
    assert_eq!(result["capabilities"]["positionEncoding"], "utf-8");
    client.open("S -> a");
    assert_eq!(client.hover(0, 0)["contents"]["kind"], "markdown");
}

#[test]
fn workspace_symbols_follow_the_folders() {
    let root = tempfile::tempdir().unwrap();
    for (name, file, text) in [("one", "a.bnf", "<first> ::= x"), ("two", "b.ebnf", "second = 'x' | 'y' ;")] {
        std::fs::create_dir(root.path().join(name)).unwrap();
        std::fs::write(root.path().join(name).join(file), text).unwrap();
    }
    let folder = |name: &str| json!({"name": name, "uri": format!("file://{}/{name}", root.path().display())});
    let mut client = Client::spawn(&[]);
    let result = client.request("initialize", json!({"capabilities": {}, "workspaceFolders": [folder("one")]}));
    assert_eq!(result["capabilities"]["workspace"]["workspaceFolders"]["changeNotifications"], true);
    for (added, removed, expected) in [
        (json!([folder("two")]), json!([]), json!(["first", "second"])),
        (json!([]), json!([folder("one")]), json!(["second"])),
        (json!([folder("")]), json!([]), json!(["first", "second"])),
    ] {
        client.notify("workspace/didChangeWorkspaceFolders", json!({"event": {"added": added, "removed": removed}}));
        let symbols = client.request("workspace/symbol", json!({"query": ""}));
        let names = list(&symbols).iter().map(|symbol| symbol["name"].as_str().unwrap().trim_matches(['<', '>']));
        assert_eq!(Value::from_iter(names), expected);
    }
}

#[test]
fn a_plain_text_client_gets_no_markdown_and_the_users_own_marks_stay() {
    for capabilities in [json!({}), json!({"textDocument": {"hover": {"contentFormat": ["plaintext"]}}})] {
        let mut client = Client::declaring(capabilities, Value::Null);
        client.open("# @accept **\nS -> A\nA -> '**' | '`'");
        let facts = "nonterminal ‘A’\n\n  Nullable: no\n  FIRST: ‘**’, ‘`’\n  FOLLOW: the end of input\n  Useful: yes\n  Shortest words: ‘**’, ‘`’";
        assert_eq!(client.hover(2, 0)["contents"], json!({"kind": "plaintext", "value": facts}));
        assert_eq!(client.hover(0, 4)["contents"]["value"], "accepted\n\nS ─ A ─ **");
    }
}

#[test]
fn tags_and_related_information_go_only_to_who_declares_them() {
    for (declared, expected) in [
        (json!({}), [false, false]),
        (json!({"relatedInformation": true, "tagSupport": {"valueSet": [2]}}), [true, false]),
        (json!({"relatedInformation": false, "tagSupport": {"valueSet": [1]}}), [false, true]),
    ] {
        let actions = json!({"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}});
        let capabilities = json!({"textDocument": {"publishDiagnostics": declared, "codeAction": actions}});
        let mut client = Client::declaring(capabilities, Value::Null);
        client.open("S -> a\nB -> ε");
        for sent in [client.settled(1), client.actions(URI, (1, 0), None).into()] {
            assert_eq!(["\"relatedInformation\"", "\"tags\""].map(|key| sent.to_string().contains(key)), expected);
        }
    }
}

#[test]
fn without_action_literals_an_action_is_a_command_that_applies_its_edit() {
    let mut client = Client::declaring(json!({"workspace": {"applyEdit": true}}), Value::Null);
    assert_eq!(client.capabilities["codeActionProvider"], true);
    client.open("S -> a\nB -> b\n");
    client.settled(1);
    let commands = client.actions(URI, (1, 0), None);
    let known = list(&client.capabilities["executeCommandProvider"]["commands"]);
    assert!(commands.iter().all(|command| known.contains(&command["command"]) && command.get("edit").is_none()));
    assert_eq!(client.request("workspace/executeCommand", commands[0].clone()), Value::Null);
    let edit = json!({"changes": {URI: [{"range": range((1, 0), (2, 0)), "newText": ""}]}});
    assert_eq!(client.expect("workspace/applyEdit")["params"]["edit"], edit);

    client.edit(2, range((0, 0), (0, 0)), "\n");
    for stale in [&commands[0], &commands[commands.len() - 1]] {
        assert_eq!(client.try_request("workspace/executeCommand", stale.clone()).unwrap_err()["code"], -32801);
    }
    assert_eq!(client.try_request("workspace/executeCommand", json!({"command": "x"})).unwrap_err()["code"], -32602);

    let mut unable = Client::declaring(json!({}), Value::Null);
    unable.open("S -> a\nB -> b\n");
    assert_eq!(unable.actions(URI, (1, 0), None), [Value::Null; 0]);
}

#[test]
fn document_changes_go_only_to_who_declares_them() {
    let capabilities = json!({"workspace": {"workspaceEdit": {"resourceOperations": ["create"]}}});
    let mut client = Client::start_with(capabilities, Value::Null);
    client.open("S -> a S | b");
    let actions = client.actions(URI, (0, 0), None);
    assert!(!actions.is_empty() && actions.iter().all(|action| action["edit"].get("documentChanges").is_none()));
}

#[test]
fn later_kinds_and_options_go_only_to_who_declares_them() {
    let kinds = json!({"valueSet": Vec::from_iter(1..=25)});
    let of_documents = json!({"rename": {"prepareSupport": true}, "documentSymbol": {"symbolKind": kinds}, "completion": {"completionItemKind": kinds}});
    let all = json!({"textDocument": of_documents, "workspace": {"symbol": {"symbolKind": kinds}}});
    for (capabilities, is_declared) in [(json!({}), false), (all, true)] {
        let mut client = Client::declaring(capabilities, Value::Null);
        assert_eq!(client.capabilities["renameProvider"].is_object(), is_declared);
        client.open("S -> 'a' ");
        client.open_as("file:///m.aut", "sentential-aut", "(START) |- p\np -| (FINAL)");
        for (method, params) in [
            ("textDocument/completion", json!({"textDocument": {"uri": URI}, "position": position(0, 9)})),
            ("textDocument/documentSymbol", json!({"textDocument": {"uri": "file:///m.aut"}})),
            ("workspace/symbol", json!({"query": ""})),
        ] {
            let items = client.request(method, params);
            assert_eq!(list(&items).iter().any(|item| item["kind"].as_u64() > Some(18)), is_declared, "{method}");
        }
    }
}
