//! Navigation, renaming, completion, colours, folds, hints, the lens and formatting, in grammars and automata.

use serde_json::{Value, json};

use crate::client::{Client, URI, position, range};
use crate::program::{codes, list};

const GRAMMAR: &str = "# One\n# Two\nS → aSb | A\n  | B\nA → ε\nA → 😀A\nB → bB\n";
const AUTOMATON: &str = "(START) |- p\np a q\np b p\nq a trap\nq -| (FINAL)\n";

fn with(language: &str, text: &str, capabilities: Value) -> Client {
    let mut client = Client::start_with(capabilities, Value::Null);
    client.open_as(URI, language, text);
    client.settled(1);
    client
}

fn grammar() -> Client {
    with("sentential-cfg", GRAMMAR, json!({}))
}

fn automaton() -> Client {
    with("sentential-aut", AUTOMATON, json!({}))
}

fn params(at: (usize, usize), extra: Value) -> Value {
    let mut params = json!({"textDocument": {"uri": URI}, "position": position(at.0, at.1)});
    params.as_object_mut().unwrap().extend(extra.as_object().cloned().unwrap_or_default());
    params
}

fn ask(client: &mut Client, method: &str, at: (usize, usize), extra: Value) -> Value {
    client.request(&format!("textDocument/{method}"), params(at, extra))
}

/// Where each item's range starts.
fn starts(items: &Value) -> Value {
    list(items)
        .iter()
        .map(|item| json!([item["range"]["start"]["line"], item["range"]["start"]["character"]]))
        .collect()
}

fn field(items: &Value, name: &str) -> Value {
    list(items).iter().map(|item| item[name].clone()).collect()
}

/// The text after edits that each stay on one line, or add to its end.
fn applied(text: &str, edits: &Value) -> String {
    let mut lines: Vec<Vec<u16>> = text.split('\n').map(|line| line.encode_utf16().collect()).collect();
    for edit in list(edits).iter().rev() {
        let [line, from, to] = ["/start/line", "/start/character", "/end/character"]
            .map(|path| edit["range"].pointer(path).unwrap().as_u64().unwrap() as usize);
        lines[line].splice(from..to, edit["newText"].as_str().unwrap().encode_utf16());
    }
    lines.iter().map(|line| String::from_utf16(line).unwrap()).collect::<Vec<_>>().join("\n")
}

#[test]
fn definition_references_and_highlights() {
    let mut client = grammar();
    assert_eq!(starts(&ask(&mut client, "definition", (2, 10), Value::Null)), json!([[4, 0], [5, 0]]));
    assert_eq!(starts(&ask(&mut client, "definition", (2, 5), Value::Null)), json!([[2, 0]]));
    assert_eq!(
        starts(&ask(&mut client, "references", (4, 0), json!({"context": {"includeDeclaration": false}}))),
        json!([[2, 10], [5, 6]])
    );
    assert_eq!(field(&ask(&mut client, "documentHighlight", (2, 0), Value::Null), "kind"), json!([3, 2]));

    let mut client = automaton();
    assert_eq!(starts(&ask(&mut client, "definition", (1, 4), Value::Null)), json!([[3, 0]]));
    assert_eq!(
        starts(&ask(&mut client, "references", (1, 4), json!({"context": {"includeDeclaration": true}}))),
        json!([[1, 4], [3, 0], [4, 0]])
    );
    assert_eq!(list(&ask(&mut client, "documentHighlight", (0, 11), Value::Null)).len(), 4);
}

#[test]
fn rename_works_inside_a_glued_word_and_refuses_with_a_reason() {
    let mut client = grammar();
    assert_eq!(
        ask(&mut client, "prepareRename", (2, 5), Value::Null),
        json!({"range": range((2, 5), (2, 6)), "placeholder": "S"})
    );
    assert_eq!(ask(&mut client, "prepareRename", (0, 3), Value::Null), Value::Null);
    let edit = ask(&mut client, "rename", (2, 5), json!({"newName": "T'"}));
    assert_eq!(applied(GRAMMAR, &edit["changes"][URI]), GRAMMAR.replace('S', "T'"));
    for (name, reason) in [("A", "already"), ("Start", "read differently")] {
        let error = client.try_request("textDocument/rename", params((2, 5), json!({"newName": name}))).unwrap_err();
        assert!(error["message"].as_str().unwrap().contains(reason), "{error}");
    }

    let mut client = automaton();
    let edit = ask(&mut client, "rename", (1, 4), json!({"newName": "seen a"}));
    assert_eq!(applied(AUTOMATON, &edit["changes"][URI]), AUTOMATON.replace('q', "\"seen a\""));
    assert!(client.try_request("textDocument/rename", params((1, 4), json!({"newName": "trap"}))).is_err());
}

#[test]
fn completion_follows_the_place() {
    let text = "# @ac\n# @expect l\n# prose\nexpr ::= term | '+' te\nterm ::= ID\n";
    let mut client = with(
        "sentential-cfg",
        text,
        json!({"textDocument": {"completion": {"completionItem": {"snippetSupport": true}}}}),
    );
    let mut offered = |at| ask(&mut client, "completion", at, Value::Null);
    let directives = offered((0, 5));
    assert_eq!(directives[0]["textEdit"], json!({"range": range((0, 2), (0, 5)), "newText": "@accept"}));
    assert!(list(&field(&offered((1, 11)), "label")).contains(&json!("lalr1")));
    assert_eq!(offered((2, 7)), json!([]));
    let symbols = offered((3, 22));
    assert_eq!(field(&symbols, "label"), json!(["expr", "term", "'+'", "ID", "ε"]));
    assert_eq!(symbols[1]["textEdit"]["range"], range((3, 20), (3, 22)));
    assert!(
        list(&offered((5, 0)))
            .iter()
            .any(|item| item["insertTextFormat"] == 2 && item["textEdit"]["newText"].as_str().unwrap().contains("::="))
    );

    assert_eq!(
        field(&ask(&mut automaton(), "completion", (1, 2), Value::Null), "label"),
        json!(["p", "q", "trap", "a", "b", "ε"])
    );
}

#[test]
fn document_and_workspace_symbols() {
    let mut client = with(
        "sentential-cfg",
        GRAMMAR,
        json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}),
    );
    let symbols = ask(&mut client, "documentSymbol", (0, 0), Value::Null);
    assert_eq!(field(&symbols, "name"), json!(["S", "A", "B"]));
    assert_eq!((&symbols[1]["range"], &symbols[1]["selectionRange"]), (&range((4, 0), (5, 7)), &range((4, 0), (4, 1))));
    assert_eq!(field(&ask(&mut automaton(), "documentSymbol", (0, 0), Value::Null), "name"), json!(["p", "q", "trap"]));

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("closed.cfg"), "noun-phrase -> 'it'\nverb -> 'is'").unwrap();
    std::fs::write(folder.path().join("setup.cfg"), "[metadata]\nnp = 1").unwrap();
    let mut client = Client::spawn(&[]);
    client.request("initialize", json!({"capabilities": {}, "rootUri": format!("file://{}", folder.path().display())}));
    client.open("NP -> 'x'");
    assert_eq!(
        field(&client.request("workspace/symbol", json!({"query": "np"})), "name"),
        json!(["NP", "noun-phrase"])
    );
}

/// Each token of one line as `text:type.modifier…`.
fn colours(mut client: Client, text: &str, wanted_line: u64) -> String {
    let legend = client.capabilities["semanticTokensProvider"]["legend"].clone();
    let data: Vec<u64> =
        serde_json::from_value(ask(&mut client, "semanticTokens/full", (0, 0), Value::Null)["data"].take()).unwrap();
    let units: Vec<u16> = text.lines().nth(wanted_line as usize).unwrap().encode_utf16().collect();
    let (mut line, mut column, mut shown) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        if line == wanted_line {
            let modifiers = list(&legend["tokenModifiers"])
                .iter()
                .enumerate()
                .filter(|(bit, _)| token[4] >> bit & 1 == 1)
                .map(|(_, name)| name);
            let names: Vec<&str> = [&legend["tokenTypes"][token[3] as usize]]
                .into_iter()
                .chain(modifiers)
                .map(|name| name.as_str().unwrap())
                .collect();
            shown.push(format!(
                "{}:{}",
                String::from_utf16(&units[column as usize..][..token[2] as usize]).unwrap(),
                names.join(".")
            ));
        }
    }
    shown.join(" ")
}

#[test]
fn semantic_tokens() {
    assert_eq!(
        colours(grammar(), GRAMMAR, 2),
        "S:type.declaration.start.nullable →:operator a:string S:type.start.nullable b:string |:operator A:type.nullable"
    );
    assert_eq!(colours(grammar(), GRAMMAR, 5), "A:type.declaration.nullable →:operator 😀:string A:type.nullable");
    assert_eq!(colours(grammar(), GRAMMAR, 3), "|:operator B:type.useless");
    assert_eq!(colours(automaton(), AUTOMATON, 3), "q:type.declaration.final a:string trap:type.declaration.useless");
    let block = "/* one\r\ntwo */ S -> a";
    assert!(colours(with("sentential-cfg", block, json!({})), block, 1).starts_with("two */:comment S:"));
}

#[test]
fn folding() {
    let lines = |folds: Value| {
        list(&folds).iter().map(|fold| json!([fold["startLine"], fold["endLine"], fold["kind"]])).collect::<Value>()
    };
    assert_eq!(
        lines(ask(&mut grammar(), "foldingRange", (0, 0), Value::Null)),
        json!([[0, 1, "comment"], [2, 3, null], [4, 5, null]])
    );
    assert_eq!(lines(ask(&mut automaton(), "foldingRange", (0, 0), Value::Null)), json!([[1, 2, null], [3, 4, null]]));
}

#[test]
fn inlay_hints_show_nullable_and_more_on_request() {
    let mut client =
        with("sentential-cfg", "S → aSb | ε", json!({"workspace": {"inlayHint": {"refreshSupport": true}}}));
    let everything = json!({"range": range((0, 0), (9, 0))});
    assert_eq!(field(&ask(&mut client, "inlayHint", (0, 0), everything.clone()), "label"), json!(["(nullable)"]));
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"sentential": {"inlayHints": {"nullable": false, "first": true, "lookaheads": true}}}}),
    );
    assert_eq!(
        field(&ask(&mut client, "inlayHint", (0, 0), everything), "label"),
        json!(["FIRST {a}", "on {a}", "on {b, the end of input}"])
    );
    assert!((0..3).any(|_| client.message()["method"] == "workspace/inlayHint/refresh"));
}

#[test]
fn the_lens_sums_up_the_file_and_is_refreshed_with_the_verdict() {
    let title = |client: &mut Client| ask(client, "codeLens", (0, 0), Value::Null)[0]["command"]["title"].take();
    let mut client = Client::start_with(json!({"workspace": {"codeLens": {"refreshSupport": true}}}), Value::Null);
    client.open("E → E + T | T\nT → a | ( E )");
    assert!((0..3).any(|_| client.message()["method"] == "workspace/codeLens/refresh"));
    assert_eq!(
        title(&mut client),
        "2 nonterminals · 4 terminals · 4 productions · not LL(1) · SLR(1) · not regular · unambiguous"
    );
    assert_eq!(title(&mut automaton()), "3 states · 3 transitions · deterministic");
}

#[test]
fn formatting_lines_up_arrows_bars_and_columns() {
    let cases = [
        (
            "sentential-cfg",
            "expr->expr  +  term   # sum\n |term\n  t ->x|y  ",
            "expr -> expr + term   # sum\n      | term\nt    -> x | y\n",
        ),
        (
            "sentential-aut",
            "(START)|-p\np   a q # first\n long  bb p\n",
            "(START) |- p\np    a  q # first\nlong bb p\n",
        ),
    ];
    let options = json!({"options": {"tabSize": 4, "insertSpaces": true}});
    for (language, before, after) in cases {
        assert_eq!(
            applied(before, &ask(&mut with(language, before, json!({})), "formatting", (0, 0), options.clone())),
            after
        );
        assert_eq!(ask(&mut with(language, after, json!({})), "formatting", (0, 0), options.clone()), json!([]));
    }
    assert_eq!(ask(&mut with("sentential-cfg", "S->a\nS->'b", json!({})), "formatting", (0, 0), options), Value::Null);
}

#[test]
fn the_allow_fix_silences_its_diagnostic() {
    let mut client = with("sentential-cfg", "S -> a\nB -> b\n", json!({}));
    let fix = client
        .actions(URI, (1, 0), Some("quickfix"))
        .into_iter()
        .find(|fix| fix["title"] == "Allow `unreachable` here")
        .unwrap();
    let edit = &fix["edit"]["changes"][URI][0];
    client.edit(2, edit["range"].clone(), edit["newText"].as_str().unwrap());
    assert_eq!(codes(&client.settled(2)), ["regular"]);
}

#[test]
fn assertions_are_checked_as_one_types_and_show_their_trees() {
    let mut client = Client::start();
    client.open("# @allow nullable\n# @accept aab\n# @expect regular\nS → aSb | ε\n");
    let diagnostics = client.settled(1);
    assert_eq!(codes(&diagnostics), ["assertion-failed", "assertion-failed"]);
    assert_eq!(diagnostics[0]["range"], range((1, 12), (1, 13)));
    client.edit(2, range((0, 0), (0, 0)), "# A title\n");
    assert!(client.settle(2).iter().all(|published| published[0]["range"] == range((2, 12), (2, 13))));
    client.edit(3, range((2, 13), (2, 13)), "b");
    assert_eq!(codes(&client.settled(3)), ["assertion-failed"]);
    assert!(client.hover(2, 11)["contents"]["value"].as_str().unwrap().contains("└─ b"));
}

#[test]
fn refactorings_have_their_kinds_and_cures_attach_to_their_conflicts() {
    let mut client = with("sentential-cfg", "E -> E + T | T\nT -> a b | a c\nT -> d\n", json!({}));
    let kinds = |actions: Vec<Value>| field(&actions.into(), "kind");
    assert_eq!(kinds(client.actions(URI, (0, 13), Some("refactor.inline"))), json!(["refactor.inline"]));
    assert_eq!(kinds(client.actions(URI, (1, 0), Some("refactor.rewrite.merge"))), json!(["refactor.rewrite.merge"]));
    assert_eq!(kinds(client.actions(URI, (1, 0), Some("refactor.rewrite.split"))), json!(["refactor.rewrite.split"]));
    let selection =
        json!({"range": range((0, 7), (0, 10)), "context": {"diagnostics": [], "only": ["refactor.extract"]}});
    assert_eq!(field(&ask(&mut client, "codeAction", (0, 0), selection), "kind"), json!(["refactor.extract"]));
    for (at, title) in [((0, 5), "Remove left recursion"), ((1, 5), "Left-factor common prefixes")] {
        let cure = client.actions(URI, at, Some("quickfix")).swap_remove(0);
        assert_eq!((&cure["title"], &cure["diagnostics"][0]["code"]), (&json!(title), &json!("ll1-conflict")));
    }
    let titles = field(&client.actions(URI, (0, 0), Some("refactor.rewrite")).into(), "title");
    assert_eq!(
        list(&titles).iter().filter(|title| title.as_str().unwrap().contains("changes the language")).count(),
        2
    );
}
