//! Cures as edits of the user's files, and `check --fix`, which makes those that choose no tree.

mod rewrite;

use std::ops::Range;
use std::rc::Rc;

use derivant_automata_core::parser::Cure;
use derivant_frontend::grammar::Amendment;
use derivant_frontend::lexer::{Produces, VariantId};

use crate::Outcome;
use crate::finding::{Edit, Finding, Remedy, Site};
use crate::project::{Linked, Sources};

/// `None` if a place is not in a file as the cure needs it, such as one that a `cfg_attr` makes.
pub fn edits(cure: &Cure, linked: &Linked, sources: &Sources) -> Option<Vec<Edit>> {
    let after = |site: Site, text| Edit {
        site: Site { bytes: site.bytes.end..site.bytes.end, ..site },
        text,
    };
    let mut edits = Vec::new();
    for amendment in linked.model.amendments(cure)? {
        match amendment {
            Amendment::After(token, text) => edits.push(after(sources.site(token)?, text)),
            Amendment::Replace(place, text) => {
                let site = sources.site(place)?;
                if text.starts_with('#') != site.text().starts_with('#') {
                    return None;
                }
                edits.push(Edit { text: laid_out(&text, &site), site });
            }
            // It replaces the token, so that two for one item overlap and are not both made.
            Amendment::Attribute(token, text) => {
                let site = sources.site(token)?;
                edits.push(Edit {
                    text: laid_out(&format!("{text}\n{}", site.text()), &site),
                    site,
                });
            }
            Amendment::OnToken(token, text) => {
                let rules = linked.lexicon.lexer.rules.iter();
                for rule in
                    rules.filter(|it| it.produces == Produces::Token(VariantId(token.index())))
                {
                    edits.push(after(sources.site(rule.place)?, text.clone()));
                }
            }
        }
    }
    Some(edits)
}

/// The lines of `text` under each other if `site` begins its line, and otherwise side by side.
fn laid_out(text: &str, site: &Site) -> String {
    let before = site.file.text[..site.bytes.start].rsplit('\n').next().unwrap_or_default();
    text.replace(
        '\n',
        &if before.trim().is_empty() { format!("\n{before}") } else { " ".to_owned() },
    )
}

/// Makes the first cure of each finding, where that chooses no tree. Gives those that it has made.
pub fn apply(findings: &[Finding]) -> Outcome<Vec<&Remedy>> {
    let firsts = findings.iter().filter_map(|finding| finding.remedies.first());
    let mut wanted: Vec<&Remedy> = firsts.filter(|it| it.cure.chooses_no_tree()).collect();
    // The others may be needless after this one.
    let is_default = |remedy: &&Remedy| matches!(remedy.cure, Cure::DefaultLookahead(..));
    if wanted.iter().any(is_default) {
        wanted.retain(is_default);
    }
    let (mut made, mut edits) = (Vec::new(), Vec::<&Edit>::new());
    for remedy in wanted {
        let is_clear = |edit: &Edit| edits.iter().all(|other| !overlap(&edit.site, &other.site));
        if remedy.edits.iter().all(is_clear) {
            edits.extend(&remedy.edits);
            made.push(remedy);
        }
    }
    while let Some(file) = edits.first().map(|edit| Rc::clone(&edit.site.file)) {
        let own = edits.extract_if(.., |edit| edit.site.file.path == file.path);
        let own: Vec<(Range<usize>, &str)> =
            own.map(|it| (it.site.bytes.clone(), &*it.text)).collect();
        rewrite::rewrite(&file, own)?;
    }
    Ok(made)
}

fn overlap(a: &Site, b: &Site) -> bool {
    a.file.path == b.file.path && a.bytes.start < b.bytes.end && b.bytes.start < a.bytes.end
}
