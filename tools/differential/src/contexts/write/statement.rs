//! The statement that holds a site, and its neighbours under `cfg`.

use crate::contexts::recipe::{Cfg, Position, Recipe};

pub fn statements(recipe: &Recipe, site: &str) -> String {
    let statement = template(recipe.position).replace("SITE", site);
    // What is switched off names a variant that does not exist, so it must not be compiled.
    let absent = "match $input { #[cfg(any())] Side::Absent(1) => {} Side::Absent(0) => {} }";
    let before = match recipe.cfg {
        Cfg::StatementOn => "#[cfg(all())]".to_owned(),
        Cfg::StatementOff => format!("#[cfg(any())]\n{absent}"),
        Cfg::StatementOffByAttr => format!("#[cfg_attr(all(), cfg(any()))]\n{absent}"),
        Cfg::LetElseOffByAttr => {
            "#[cfg_attr(all(), cfg(any()))]\nlet Some((1, _t)) = nested($input) else { return };"
                .to_owned()
        }
        Cfg::ShadowOff => "#[cfg(any())]\nlet $value = &0u8;".to_owned(),
        _ => return statement,
    };
    format!("{before}\n{statement}")
}

fn template(position: Position) -> &'static str {
    match position {
        Position::Let => "let result = SITE;\nsee(&result);",
        Position::Statement => "SITE;",
        // The editions drop the temporaries of a tail on different sides of the block's locals.
        Position::Tail => "see(&{\nlet _local = Token::new(\"local\");\nSITE\n});",
        Position::OwnMacro => "see(&same!(SITE));",
        Position::Println => "println!(\"{};\", SITE);",
        Position::Format => "log(&format!(\"{result}\", result = SITE));",
        Position::Assert => "assert!(0 < SITE);",
        Position::AssertEq => "assert_eq!(SITE, 1, \"input {}\", $input);",
        Position::Vec => "see(&vec![SITE, logged(2)]);",
        Position::Dbg => "dbg!(SITE);\nlog(\"\");",
        Position::DbgOfTwo => "dbg!(SITE, logged(2));\nlog(\"\");",
        Position::Pin => "let pinned = std::pin::pin!(SITE);\nsee(&pinned);",
        Position::Ready => {
            "see(&(|| std::task::Poll::Ready(std::task::ready!(std::task::Poll::Ready(SITE))))());"
        }
    }
}
