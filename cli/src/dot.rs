//! Graphviz's language.

/// A DOT string. Graphviz would read `\N` as the node's name, and `&lt;` as `<`.
pub fn dot_text(lines: &[String]) -> String {
    let escape =
        |line: &String| line.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join(r"\n"))
}
