//! Markdown as plain text, for a client that would show its marks as they are.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

/// Code within a line is quoted, since a terminal such as `,` would otherwise be lost among the words.
pub fn from_markdown(markdown: &str) -> String {
    let mut text = String::new();
    for event in Parser::new(markdown) {
        match event {
            Event::Text(part) | Event::Html(part) | Event::InlineHtml(part) => text += &part,
            Event::Code(code) => text += &format!("‘{code}’"),
            Event::Start(Tag::Item) => text += "  ",
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_)) => text += "\n\n",
            Event::End(TagEnd::Item | TagEnd::List(_) | TagEnd::CodeBlock) | Event::SoftBreak | Event::HardBreak => {
                text.push('\n')
            }
            _ => {}
        }
    }
    text.trim_end().into()
}
