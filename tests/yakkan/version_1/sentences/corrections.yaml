format_version: 1
document_sha256: 483448896d1a01e2fead4ec673eea80d9eb3aa1cc2e746b282867d65f5d739d5
corrections:
- {printed: "料金は、１月に限り　半額", reason: 寮はない}
- {clause: 第3条, field: payment.due_days, value: 30, reason: 休日の扱いは別に確認}
- {clause: 第4条, reason: 季節別の料金はない}
- {printed: ３３０円, reason: 協力金は任意}
- {printed: １１０円, reason: 集金はしていない}
- {printed: 料金は、２割, reason: 社宅はない}
