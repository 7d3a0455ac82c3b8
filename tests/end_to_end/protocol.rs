//! The life cycle, the two tiers, settings, code actions, and each trap of tower-lsp.

use serde_json::{Value, json};

use crate::client::{Client, URI, position, range};
use crate::program::{codes, list};

const AMBIGUOUS: &str = "E -> E + E | a\n";
/// Post's correspondence problem with no short solution: nothing decides it, so a search runs as long as it may.
const ENDLESS: &str = "S → A | B\nA → 1Ad | 1Ac | 00Ab | 100Aa | 1d | 1c | 00b | 100a\nB → 011Bd | 00Bc | 110Bb | 1Ba | 011d | 00c | 110b | 1a\n";

fn message_of<'a>(diagnostics: &'a Value, code: &str) -> &'a Value {
    list(diagnostics)
        .iter()
        .find(|diagnostic| diagnostic["code"] == code)
        .unwrap_or_else(|| panic!("no {code} in {diagnostics}"))
}

#[test]
fn every_way_of_starting_speaks_lsp_and_exits_with_0_after_shutdown() {
    for (arguments, params) in [(&[][..], Value::Null), (&["--stdio"], json!({})), (&["lsp"], Value::Null)] {
        let mut client = Client::spawn(arguments);
        let capabilities = &client.request("initialize", json!({"capabilities": {}}))["capabilities"];
        assert_eq!(
            (&capabilities["textDocumentSync"]["change"], capabilities.get("diagnosticProvider")),
            (&json!(2), None)
        );
        assert_eq!(client.request("shutdown", params), Value::Null);
        client.notify("exit", Value::Null);
        assert_eq!(client.exit_status(), Some(0));
    }
}

#[test]
fn exit_without_shutdown_and_the_end_of_input_give_1_even_during_a_search() {
    for says_exit in [true, false] {
        let mut client = Client::start_with(json!({}), json!({"timeout": 3600}));
        client.open(ENDLESS);
        client.published();
        if says_exit {
            client.notify("exit", Value::Null)
        } else {
            client.close_input()
        }
        assert_eq!(client.exit_status(), Some(1));
    }
}

#[test]
fn messages_sent_without_waiting_for_initialize_are_not_lost() {
    let mut client = Client::spawn(&[]);
    let bodies = [
        json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}),
        json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": {"uri": URI, "languageId": "cfg", "version": 1, "text": "S -> ε"}}}),
    ];
    let frames: String = bodies
        .map(|body| body.to_string())
        .map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len()))
        .concat();
    client.send_bytes(frames.as_bytes());
    assert_eq!(client.response()["id"], 1);
    assert!(codes(&client.published()["diagnostics"]).contains(&"nullable"));
}

#[test]
fn bad_frames_get_errors_and_the_server_goes_on() {
    let mut client = Client::start();
    for (body, code) in [("{not json", -32700), ("[1, 2]", -32600), (r#"{"id": 9, "method": 5}"#, -32600), ("", -32700)]
    {
        client.send(body);
        assert_eq!(client.response()["error"]["code"], code, "{body}");
    }
    client.send_bytes(b"Content-Length: 99999999999999\r\n\r\n{}");
    assert_eq!(client.response()["error"]["code"], -32700);
    assert_eq!(client.try_request("$/unknown", json!({})).unwrap_err()["code"], -32601);
    assert_eq!(client.try_request("textDocument/hover", json!({"nonsense": 1})).unwrap_err()["code"], -32602);
    assert_eq!(client.hover(0, 0), Value::Null);
}

#[test]
fn a_lone_surrogate_keeps_its_width() {
    let mut client = Client::start();
    let open = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": {"uri": URI, "languageId": "", "version": 1, "text": "S -> 'HALF' B"}}});
    client.send(&open.to_string().replace("HALF", r"\ud83d"));
    assert_eq!(message_of(&client.settled(1), "undefined-symbol")["range"], range((0, 9), (0, 10)));
}

#[test]
fn columns_are_in_the_agreed_encoding_and_lines_end_only_at_lf_and_cr() {
    for (offered, agreed, column) in [(json!(["utf-8", "utf-16"]), "utf-8", 21), (json!(["utf-16"]), "utf-16", 15)] {
        let mut client = Client::start_with(json!({"general": {"positionEncodings": offered}}), Value::Null);
        assert_eq!(client.capabilities["positionEncoding"], agreed);
        client.open("# one\x0Cline\u{2028}only\rS → '😀\u{85}é' 'x' B");
        assert_eq!(message_of(&client.settled(1), "undefined-symbol")["range"], range((1, column), (1, column + 1)));
        assert!(client.hover(1, column)["contents"]["value"].as_str().unwrap().contains("`B`"));
    }
}

#[test]
fn uris_come_back_as_they_were_sent() {
    let uris = [
        "file:///a%20b/%C3%A9.cfg",
        "file:///c d/é.cfg",
        "file:///c%3A/x.cfg",
        "file:///C:/x/../y.cfg",
        "untitled:Untitled-1",
    ];
    let mut client = Client::start();
    for uri in uris {
        client.open_as(uri, "plaintext", "S -> a S b | ε");
        let published = client.published();
        assert_eq!(published["uri"], uri);
        assert_eq!(message_of(&published["diagnostics"], "nullable")["relatedInformation"][0]["location"]["uri"], uri);
        client.expect("sentential/status");
        assert!(client.actions(uri, (0, 0), None)[0]["edit"]["changes"].get(uri).is_some());
    }
}

#[test]
fn the_language_id_or_else_the_extension_and_the_content_decide() {
    let automaton = "(START) |- 0\n0 a 0\n0 a 1\n1 -| (FINAL)\n";
    let cases = [
        ("file:///a.txt", "sentential-aut", automaton, "nondeterministic"),
        ("file:///b.aut", "text", automaton, "nondeterministic"),
        ("untitled:c", "text", automaton, "nondeterministic"),
        ("file:///setup.cfg", "cfg", "[metadata]\nname = x\n", "unsupported-format"),
    ];
    let mut client = Client::start();
    for (uri, language, text, code) in cases {
        client.open_as(uri, language, text);
        assert_eq!(codes(&client.settled(1)), [code], "{uri}");
    }
}

#[test]
fn the_slow_tier_adds_its_results_and_they_do_not_flicker() {
    let mut client = Client::start();
    client.open(AMBIGUOUS);
    let [fast, slow] = &client.settle(1)[..] else { panic!("expected one list from each tier") };
    assert_eq!((codes(fast), codes(slow)), (vec!["ll1-conflict"], vec!["ambiguous", "ll1-conflict"]));

    client.edit(2, range((0, 0), (0, 0)), "S -> E ; E\n");
    for published in client.settle(2) {
        assert_eq!(message_of(&published, "ambiguous")["range"], range((1, 5), (1, 10)));
    }
    client.edit(3, range((1, 9), (1, 10)), "a");
    assert!(client.settle(3).iter().all(|published| !codes(published).contains(&"ambiguous")));

    client.close();
    assert_eq!(client.published()["diagnostics"], json!([]));
    assert_eq!(client.hover(0, 0), Value::Null);
}

#[test]
fn hover_is_answered_during_a_search_and_an_edit_stops_that() {
    let mut client = Client::start_with(json!({}), json!({"timeout": 3600}));
    client.open(ENDLESS);
    client.published();
    assert!(client.hover(0, 0)["contents"]["value"].as_str().unwrap().contains("FIRST"));
    assert!(!client.has_backlog(), "the search should still be running");
    client.edit(2, range((0, 0), (9, 0)), AMBIGUOUS);
    assert!(codes(&client.settled(2)).contains(&"ambiguous"));
}

#[test]
fn a_storm_of_requests_and_cancellations_gets_one_answer_each() {
    let mut client = Client::start();
    client.open(ENDLESS);
    let hover = json!({"textDocument": {"uri": URI}, "position": position(0, 0)});
    let ids: Vec<i64> = (0..200).map(|_| client.begin("textDocument/hover", hover.clone())).collect();
    ids.iter().for_each(|id| client.notify("$/cancelRequest", json!({"id": id})));
    let responses: Vec<Value> = ids.iter().map(|_| client.response()).collect();
    assert!(responses.iter().all(|response| response["result"].is_object() || response["error"]["code"] == -32800));
    let mut answered: Vec<i64> = responses.iter().map(|response| response["id"].as_i64().unwrap()).collect();
    answered.sort_unstable();
    assert_eq!(answered, ids);
}

#[test]
fn settings_change_severities_at_once() {
    let mut client = Client::start_with(json!({}), json!({"severity": {"ll1-conflict": "error", "ambiguous": "off"}}));
    client.open(AMBIGUOUS);
    let diagnostics = client.settled(1);
    assert_eq!((codes(&diagnostics), &diagnostics[0]["severity"]), (vec!["ll1-conflict"], &json!(1)));

    let settings = json!({"sentential": {"severity": {"ll1-conflict": "off", "lr-conflict": "hint"}}});
    client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
    assert_eq!(codes(&client.settled(1)), ["ambiguous", "lr-conflict"]);
}

#[test]
fn a_bad_setting_is_named_to_the_user() {
    let mut client = Client::start_with(json!({}), json!({"severity": {"nulable": "off"}, "timeout": -1}));
    let message = client.expect("window/showMessage")["params"]["message"].to_string();
    assert!(message.contains("nulable") && message.contains("timeout"), "{message}");
}

#[test]
fn an_unanswered_request_for_settings_blocks_nothing() {
    let mut client = Client::start_with(json!({"workspace": {"configuration": true}}), Value::Null);
    let question = client.expect("workspace/configuration");
    client.open("S -> ε");
    assert_eq!(codes(&client.settled(1)), ["regular", "nullable"]);
    client.send(
        &json!({"jsonrpc": "2.0", "id": question["id"], "result": [{"severity": {"regular": "off"}}]}).to_string(),
    );
    assert_eq!(codes(&client.settled(1)), ["nullable"]);
}

fn capable_client() -> Client {
    let code_action = json!({"dataSupport": true, "disabledSupport": true, "resolveSupport": {"properties": ["edit"]}});
    Client::start_with(
        json!({"textDocument": {"codeAction": code_action}, "workspace": {"workspaceEdit": {"documentChanges": true}}}),
        Value::Null,
    )
}

#[test]
fn heavy_edits_are_resolved_lazily_and_only_for_their_version() {
    let text = "S -> a S b | ε\n";
    let mut client = capable_client();
    client.open(text);
    let [action] = &client.actions(URI, (0, 0), Some("refactor.rewrite.cnf"))[..] else {
        panic!("expected one action")
    };
    assert_eq!(action.get("edit"), None);
    let resolved = client.request("codeAction/resolve", action.clone());
    assert_eq!(resolved["edit"]["documentChanges"][0]["textDocument"], json!({"uri": URI, "version": 1}));
    client.edit(2, range((0, 5), (0, 6)), "c");
    assert_eq!(client.try_request("codeAction/resolve", action.clone()).unwrap_err()["code"], -32801);

    let mut simple = Client::start();
    simple.open(text);
    let actions = simple.actions(URI, (0, 0), Some("refactor.rewrite.cnf"));
    assert_eq!(actions[0]["edit"]["changes"][URI], resolved["edit"]["documentChanges"][0]["edits"]);
}

#[test]
fn a_refusal_is_shown_with_its_reason_or_not_offered() {
    let weighted = "S -> 'a' S 'b' [0.5] | 'c' [0.5]";
    let mut client = capable_client();
    client.open(weighted);
    assert!(
        client.actions(URI, (0, 0), Some("refactor.rewrite.cnf"))[0]["disabled"]["reason"]
            .as_str()
            .unwrap()
            .contains("weights")
    );
    let mut simple = Client::start();
    simple.open(weighted);
    assert_eq!(simple.actions(URI, (0, 0), Some("refactor.rewrite.cnf")), [Value::Null; 0]);
}

#[test]
fn a_fix_is_a_quickfix_that_names_its_diagnostic() {
    let mut client = Client::start();
    client.open("S -> a\nB -> b\n");
    let diagnostics = client.settled(1);
    let unreachable = message_of(&diagnostics, "unreachable");
    assert_eq!(unreachable["tags"], json!([1]));
    let fix = &client.actions(URI, (1, 0), Some("quickfix"))[0];
    assert_eq!(fix["diagnostics"], json!([unreachable]));
    assert_eq!(fix["edit"]["changes"][URI], json!([{"range": range((1, 0), (2, 0)), "newText": ""}]));
}
