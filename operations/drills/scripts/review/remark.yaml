title: An officer's remark stays on the desk until the station answers it
stations: [CMDP]
steps:
  - {at: CMDP, check: alarm, name: remark-unanswered, is: clear}
  - {at: CMDP, do: leave-remark, register: tsr, text: Mine, refused: wrong-post}
  - {at: CMDP, do: leave-remark, as: officer, register: tsr, text: Check the clock daily}
  - {at: CMDP, do: leave-remark, as: inspector, register: diary, text: The diary is thin}
  - {at: CMDP, do: answer-remark, as: officer, remark: 1, action_taken: Done, refused: wrong-post}
  - {at: CMDP, do: answer-remark, remark: 3, action_taken: Done, refused: no-such-remark}
  - {at: CMDP, do: answer-remark, remark: 1, action_taken: Staff counselled}
  - {at: CMDP, do: answer-remark, remark: 1, action_taken: Again, refused: remark-answered}
  - {at: CMDP, check: alarm, name: remark-unanswered, is: raised}
  - {at: CMDP, do: answer-remark, as: ic.cmdp, remark: 2, action_taken: Noted}
  - {at: CMDP, check: alarm, name: remark-unanswered, is: clear}
  - {at: CMDP, check: register, name: remarks, has: [Train Signal Register, Check the clock daily, Staff counselled]}
