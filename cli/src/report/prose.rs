//! Doc comments as HTML. They are Markdown, but can bring in no markup, image or script.

use maud::{Markup, PreEscaped};
use pulldown_cmark::{CowStr, Event, Parser, Tag, TagEnd};

pub fn render(markdown: &str) -> Markup {
    // Such a line is there for a doctest, and rustdoc hides it too.
    let mut in_code = false;
    let is_shown = |line: &&str| {
        in_code ^= line.trim_start().starts_with("```");
        !(in_code && line.split_whitespace().next() == Some("#"))
    };
    let markdown = markdown.lines().filter(is_shown).collect::<Vec<_>>().join("\n");
    let mut unlinked = |_| Some((CowStr::from(""), CowStr::from("")));
    let options = pulldown_cmark::Options::empty();
    let events = Parser::new_with_broken_link_callback(&markdown, options, Some(&mut unlinked));
    let mut is_linked = false;
    let harmless = events.filter_map(|event| match event {
        Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
        Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => None,
        Event::Start(Tag::Heading { .. } | Tag::HtmlBlock) => Some(Event::Start(Tag::Paragraph)),
        Event::End(TagEnd::Heading(_) | TagEnd::HtmlBlock) => Some(Event::End(TagEnd::Paragraph)),
        Event::Start(Tag::Link { ref dest_url, .. }) => {
            is_linked = dest_url.starts_with("https://") || dest_url.starts_with("http://");
            is_linked.then_some(event)
        }
        Event::End(TagEnd::Link) => is_linked.then_some(event),
        other => Some(other),
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, harmless);
    PreEscaped(html)
}
