format_version: 1
waivers:
- {id: unread-figure-c56629cdaa, reason: 寮はない}
- {id: unread-figure-93965d3bba, reason: 休日の扱いは別に確認}
- {id: unread-figure-4092cfb788, reason: 季節別の料金はない}
- {id: season-coverage-982d0150f0, reason: 季節別の料金はない}
- {id: unread-figure-36359eae04, reason: 協力金は任意}
- {id: unread-figure-3fd8bece51, reason: 集金はしていない}
- {id: unread-figure-e31ea8fa7d, reason: 社宅はない}
