//! The VS Code extension's manifest, and both editors' lists of extensions, must keep up with the server.

use sentential_engine::syntax::Dialect;
use serde_json::{Value, json};

use crate::client::{Client, URI, position};
use crate::program::{list, root, sorted};

fn manifest() -> Value {
    serde_json::from_str(&std::fs::read_to_string(root().join("editors/vscode/package.json")).unwrap()).unwrap()
}

#[test]
fn it_has_the_servers_version() {
    assert_eq!(manifest()["version"], env!("CARGO_PKG_VERSION"));
}

#[test]
fn it_describes_a_setting_for_each_diagnostic_code() {
    let manifest = manifest();
    let groups = list(&manifest["contributes"]["configuration"]).iter();
    let settings: Vec<_> = groups.flat_map(|group| group["properties"].as_object().unwrap()).collect();
    assert!(settings.iter().all(|(_, setting)| setting["markdownDescription"].is_string()));
    let described: Value = settings.iter().filter_map(|(name, _)| name.strip_prefix("sentential.severity.")).collect();

    let mut client = Client::start();
    client.open("# @allow \nS -> a");
    let offered =
        client.request("textDocument/completion", json!({"textDocument": {"uri": URI}, "position": position(0, 9)}));
    let codes: Value = list(&offered).iter().map(|item| item["label"].clone()).collect();
    assert_eq!(sorted(&described), sorted(&codes));
}

#[test]
fn both_editors_know_every_extension() {
    for (table, assignment) in [("vscode/src/documents.ts", ": "), ("nvim/lua/sentential/extensions.lua", " = ")] {
        let source = std::fs::read_to_string(root().join("editors").join(table)).unwrap();
        for extension in Dialect::all().flat_map(Dialect::extensions) {
            assert!(source.contains(&format!("\n  {extension}{assignment}")), "{table} has no line for .{extension}");
        }
    }
}
