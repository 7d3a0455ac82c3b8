//! Puts users' text into Markdown so that it stays text.

fn longest_backtick_run(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// An inline code span.
pub fn code(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text) + 1);
    let padding = if text.is_empty() || text.starts_with('`') || text.ends_with('`') { " " } else { "" };
    format!("{fence}{padding}{}{padding}{fence}", text.replace(['\n', '\r'], " "))
}

pub fn code_block(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text).max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

/// A plain message whose backticks mark code. A backtick of the user's may shift the marks, but escapes nothing.
pub fn message(text: &str) -> String {
    let escape = |prose: &str| {
        prose.chars().flat_map(|c| "\\*_[]<>&~|!#".contains(c).then_some('\\').into_iter().chain([c])).collect()
    };
    text.split('`').enumerate().map(|(at, part)| if at % 2 == 1 { code(part) } else { escape(part) }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backticks_and_html_stay_text() {
        assert_eq!(code("a`b"), "``a`b``");
        assert_eq!(code("`"), "`` ` ``");
        assert_eq!(code_block("```\n<b>"), "````text\n```\n<b>\n````");
        assert_eq!(message("see `x` or ``<b>[a](b)``"), "see `x` or `  `\\<b\\>\\[a\\](b)`  `");
    }
}
