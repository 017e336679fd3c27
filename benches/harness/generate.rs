//! Seeded input for when there is no corpus: lines picked at random, with their blanks filled in.

use fastrand::Rng;

use super::language::Language;

const SIZE: usize = 1 << 20;

/// In a template, `@` stands for a name, `$` for a number and `?` for a few words.
const JSON: &[&str] = &[
    "  {\"@\": $, \"@\": \"?\", \"@\": null},\n",
    "  [$.$, -$.$, $e-3],\n",
    "  {\n    \"@\": [true, false],\n    \"@\": {\"@\": \"?\\n\"}\n  },\n",
];

const LUA: &[&str] = &[
    "local @ = @.@(@, $)\n",
    "function @:@(@, ...)\n    return @[$] .. '?'\nend\n",
    "-- ? ?\n",
    "for @, @ in @(@) do\n    if not @ or @ ~= nil then @ = @ + $ end\nend\n",
];

const C: &[&str] = &[
    "static int @(const char *@, int @){\n  return @->@[$] + @;\n}\n",
    "/*\n** ? ?\n** ?\n*/\n",
    "#define @ 0x$\n",
    "void @(void){\n  if( @ && @!=$ ){\n    @(@, \"?\");\n  }else{\n    @++;\n  }\n}\n",
];

pub fn text(language: Language) -> String {
    let (open, templates, close) = match language {
        Language::Json => ("[\n", JSON, "  0\n]\n"),
        Language::Lua => ("", LUA, ""),
        Language::C => ("", C, ""),
    };
    let mut rng = Rng::with_seed(1);
    let mut text = open.to_owned();
    while text.len() < SIZE {
        for c in templates[rng.usize(..templates.len())].chars() {
            match c {
                '@' => text += &name(&mut rng),
                '$' => text += &(rng.u32(..) >> rng.u32(8..32)).to_string(),
                '?' => text += &(0..rng.u8(1..6)).map(|_| name(&mut rng) + " ").collect::<String>(),
                _ => text.push(c),
            }
        }
    }
    text + close
}

fn name(rng: &mut Rng) -> String {
    (0..rng.u8(1..12)).map(|_| rng.lowercase()).collect()
}
