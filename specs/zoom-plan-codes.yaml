# The codes by which Zoom's master billing names its plans. specgen turns this file into gen/plancodes and docs/plan-codes.md.
#
# kind is base, addon, phone, contact-center or node.
# key is where a reply shows the product, with a dot for a nested one. It is inferred, and left out where no reply has a place.
# A plan gives its code for each term: monthly, quarterly, annual, two-years, three-years, pay-as-you-go or trial.
# variant tells a product's plans apart. The misspellings in codes are Zoom's.
products:
  - name: Zoom Workplace Pro
    kind: base
    key: plan_base
    plans:
      - { monthly: monthly, annual: yearly, two-years: plan_pro_two_years, three-years: plan_pro_three_years }
      - { variant: 25 participants, monthly: monthly25, annual: yearly25 }
      - { variant: 50 participants, monthly: monthly50, annual: yearly50 }

  - name: Zoom Workplace Business
    kind: base
    key: plan_base
    plans:
      - { monthly: business_monthly, annual: business_yearly, two-years: plan_business_two_years, three-years: plan_business_three_years }

  - name: Zoom Workplace Business Plus
    kind: base
    key: plan_zoom_one
    plans:
      - variant: US/Canada unlimited
        monthly: zobp_usca_monthly_unlimited
        annual: zobp_usca_yearly_unlimited
        two-years: zobp_usca_two_year_prepay_unlimited
        three-years: zobp_usca_three_year_prepay_unlimited
      - variant: UK/Ireland unlimited
        monthly: zobp_ukil_monthly_unlimited
        annual: zobp_ukil_yearly_unlimited
        two-years: zobp_ukil_two_year_prepay_unlimited
        three-years: zobp_ukil_three_year_prepay_unlimited
      - variant: Japan unlimited
        monthly: zobp_jp_monthly_unlimited
        annual: zobp_jp_yearly_unlimited
        two-years: zobp_jp_two_year_prepay_unlimited
        three-years: zobp_jp_three_year_prepay_unlimited
      - variant: Australia/New Zealand unlimited
        monthly: zobp_aunz_monthly_unlimited
        annual: zobp_aunz_yearly_unlimited
        two-years: zobp_aunz_two_year_prepay_unlimited
        three-years: zobp_aunz_three_year_prepay_unlimited
      - variant: Global Select
        monthly: zobp_pro_global_select_monthly
        quarterly: zobp_pro_global_select_quarterly
        annual: zobp_pro_global_select_yearly
        two-years: zobp_pro_global_select_two_year_prepay
        three-years: zobp_pro_global_select_three_year_prepay

  - name: Zoom Workplace Enterprise
    kind: base
    key: plan_base
    plans:
      - { monthly: zoe_monthly, annual: zoe_yearly, two-years: zoe_two_year, three-years: zoe_three_year }

  - name: Zoom Workplace Enterprise Plus
    kind: base
    key: plan_base
    plans:
      - { monthly: zoep_monthly, annual: zoep_yearly, two-years: zoep_two_year, three-years: zoep_three_year }
      - { variant: EA, annual: zoep_ea_yearly, three-years: zoep_ea_three_year }
      - { variant: EA with Premier support, annual: zoep_ea_pso_yearly, three-years: zoep_ea_pso_three_year }

  - name: Zoom Workplace Enterprise Premier
    kind: base
    key: plan_zoom_one_premier
    plans:
      - variant: US/Canada
        monthly: zoe_prem_usca_monthly
        quarterly: zoe_prem_usca_quarterly
        annual: zoe_prem_usca_yearly
        two-years: zoe_prem_usca_two_year
        three-years: zoe_prem_usca_three_year
      - variant: Australia/New Zealand
        monthly: zoe_prem_aunz_monthly
        quarterly: zoe_prem_aunz_quarterly
        annual: zoe_prem_aunz_yearly
        two-years: zoe_prem_aunz_two_year
        three-years: zoe_prem_aunz_three_year
      - variant: Japan
        monthly: zoe_prem_jp_monthly
        quarterly: zoe_prem_jp_quarterly
        annual: zoe_prem_jp_yearly
        two-years: zoe_prem_jp_two_year
        three-years: zoe_prem_jp_three_year
      - variant: UK/Ireland
        monthly: zoe_prem_ukir_monthly
        quarterly: zoe_prem_ukir_quarterly
        annual: zoe_prem_ukir_yearly
        two-years: zoe_prem_ukir_two_year
        three-years: zoe_prem_ukir_three_year

  - name: Zoom Workplace Enterprise Essentials
    kind: base
    key: plan_base
    plans:
      - monthly: zm_one_ent_std_monthly
        quarterly: zm_one_ent_std_quarterly
        annual: zm_one_ent_std_yearly
        two-years: zm_one_ent_std_two_year
        three-years: zm_one_ent_std_three_year
      - variant: active hosts
        monthly: zm_one_ent_sta_act_monthly
        quarterly: zm_one_ent_sta_act_quarterly
        annual: zm_one_ent_sta_act_yearly

  - name: Zoom Workplace for Education School and Campus
    kind: base
    key: plan_base
    plans:
      - { monthly: zo_edu_sch_cmp_monthly, annual: zo_edu_sch_cmp_yearly }

  - name: Zoom Workplace for Education School and Campus Plus
    kind: base
    key: plan_zoom_one_edu_school_campus_plus
    plans:
      - { variant: US/Canada, monthly: zo_edu_sch_cmp_plus_usca_monthly, annual: zo_edu_sch_cmp_plus_usca_yearly }
      - { variant: Australia/New Zealand, monthly: zo_edu_sch_cmp_plus_aunz_monthly, annual: zo_edu_sch_cmp_plus_aunz_yearly }
      - { variant: Japan, monthly: zo_edu_sch_cmp_plus_jp_monthly, annual: zo_edu_sch_cmp_plus_jp_yearly }
      - { variant: UK/Ireland, monthly: zo_edu_sch_cmp_plus_ukir_monthly, annual: zo_edu_sch_cmp_plus_ukir_yearly }
      - { variant: Global Select, monthly: zo_edu_sch_cmp_plus_global_monthly, annual: zo_edu_sch_cmp_plus_global_yearly }

  - name: Zoom Workplace for Education Enterprise Premier
    kind: base
    key: plan_zoom_one_edu_premier
    plans:
      - { variant: US/Canada, monthly: zo_edu_ent_prem_usca_monthly }
      - { variant: Australia/New Zealand, monthly: zo_edu_ent_prem_aunz_monthly }
      - { variant: Japan, monthly: zo_edu_ent_prem_jp_monthly }
      - { variant: UK/Ireland, monthly: zo_edu_ent_prem_ukir_monthly }

  - name: Zoom Workplace for Education Enterprise Essentials
    kind: base
    key: plan_base
    plans:
      - { monthly: zo_edu_ent_essentials_monthly, annual: zo_edu_ent_essentials_yearly }

  - name: Zoom Workplace for Education Enterprise Plus
    kind: base
    key: plan_base
    plans:
      - { monthly: zo_edu_ent_plus_monthly, annual: zo_edu_ent_plus_yearly }

  - name: Zoom Workplace for Education Higher Ed Student
    kind: base
    key: plan_zoom_one_edu_student
    plans:
      - { monthly: zo_edu_ent_hied_stu_monthly, annual: zo_edu_ent_hied_stu_yearly }

  - name: Zoom Education
    kind: base
    key: plan_base
    plans:
      - { annual: edu20, two-years: plan_edu_two_years, three-years: plan_edu_three_years }

  - name: Zoom Video SDK
    kind: base
    key: plan_base
    plans:
      - { monthly: vsdk_monthly_prepay_usage, annual: vsdk_yearly_prepay_usage, pay-as-you-go: vsdk_payongo }

  - name: Zoom Workspace Reservation
    kind: base
    key: plan_zwr
    plans:
      - { monthly: zwr_monthly, quarterly: zwr_quarterly, annual: zwr_yearly, two-years: zwr_two_year, three-years: zwr_three_year }

  - name: Zoom Rooms
    kind: addon
    key: plan_zoom_rooms
    plans:
      - { monthly: zroom_monthly, annual: zroom_yearly, two-years: plan_zoomroom_two_years, three-years: plan_zoomroom_three_years }

  - name: Zoom Quality of Service Subscription
    kind: addon
    key: plan_qss
    plans:
      - variant: tier 1
        monthly: quality_stream1_monthly
        quarterly: quality_stream1_quarterly
        annual: quality_stream1_yearly
        two-years: quality_stream1_two_years
        three-years: quality_stream1_three_years
        trial: quality_stream1_free_trial
      - variant: tier 2
        monthly: quality_stream2_monthly
        quarterly: quality_stream2_quarterly
        annual: quality_stream2_yearly
        two-years: quality_stream2_two_years
        three-years: quality_stream2_three_years
      - variant: tier 3
        monthly: quality_stream3_monthly
        quarterly: quality_stream3_quarterly
        annual: quality_stream3_yearly
        two-years: quality_stream3_two_years
        three-years: quality_stream3_three_years

  - name: Zoom Whiteboard
    kind: addon
    key: plan_whiteboard
    plans:
      - { monthly: zwb_monthly, annual: zwb_yearly, two-years: zwb_two_year, three-years: zwb_three_year }

  - name: Zoom Whiteboard Plus
    kind: addon
    key: plan_whiteboard_plus
    plans:
      - monthly: zwb_plus_monthly
        quarterly: zwb_plus_quarterly
        annual: zwb_plus_yearly
        two-years: zwb_plus_two_year
        three-years: zwb_plus_three_year

  - name: Zoom Revenue Accelerator
    kind: addon
    key: plan_zoom_iq
    plans:
      - { monthly: ziq_sales_monthly, annual: ziq_sales_yearly, two-years: ziq_sales_two_year, three-years: ziq_sales_three_year }

  - name: Zoom Translated Captions
    kind: addon
    key: plan_ztransl
    plans:
      - monthly: ztransl_monthly
        quarterly: ztransl_quarterly
        annual: ztransl_yearly
        two-years: ztransl_two_year
        three-years: ztransl_three_year

  - name: Zoom Room Connector
    kind: addon
    key: plan_room_connector
    plans:
      - { monthly: roomconnector_monthly, annual: roomconnector_yearly, two-years: plan_rc_two_years, three-years: plan_rc_three_years }

  - name: Zoom Large Meeting
    kind: addon
    key: plan_large_meeting
    plans:
      - variant: 500 participants
        monthly: large500_monthly
        annual: large500_yearly
        two-years: plan_large500_two_years
        three-years: plan_large500_three_years
      - variant: 1,000 participants
        monthly: large1000_monthly
        annual: large1000_yearly
        two-years: plan_large1000_two_years
        three-years: plan_large1000_three_years

  - name: Zoom Webinars
    kind: addon
    key: plan_webinar
    plans:
      - variant: 500 attendees
        monthly: webinar500_monthly
        annual: webinar500_yearly
        two-years: plan_webinar500_two_years
        three-years: plan_webinar500_three_years
      - variant: 1,000 attendees
        monthly: webinar1000_monthly
        annual: webinar1000_yearly
        two-years: plan_webinar1000_two_years
        three-years: plan_webinar1000_three_years
      - variant: 3,000 attendees
        monthly: webinar3000_monthly
        annual: webinar3000_yearly
        two-years: plan_webinar3000_two_years
        three-years: plan_webinar3000_three_years
      - variant: 5,000 attendees
        monthly: webinar5000_monthly
        annual: webinar5000_yearly
        two-years: plan_webinar5000_two_years
        three-years: plan_webinar5000_three_years
      - variant: 10,000 attendees
        monthly: webinar10000_monthly
        annual: webinar10000_yearly
        two-years: plan_webinar10000_two_years
        three-years: plan_webinar10000_three_years
      - { variant: "20,000 attendees", monthly: webinar20000_monthly, annual: webinar20000_yearly }
      - { variant: "30,000 attendees", monthly: webinar30000_monthly, annual: webinar30000_yearly }
      - { variant: "50,000 attendees", monthly: webinar50000_monthly, annual: webinar50000_yearly }

  - name: Zoom Events
    kind: addon
    key: plan_zoom_events
    plans:
      - variant: 500 attendees
        monthly: zoomevents500_monthly
        annual: zoomevents500_yearly
        two-years: zoomevents500_two_years
        three-years: zoomevents500_three_years
      - variant: 1,000 attendees
        monthly: zoomevents1000_monthly
        annual: zoomevents1000_yearly
        two-years: zoomevents1000_two_years
        three-years: zoomevents1000_three_years
      - variant: 3,000 attendees
        monthly: zoomevents3000_monthly
        annual: zoomevents3000_yearly
        two-years: zoomevents3000_two_years
        three-years: zoomevents3000_three_years
      - variant: 5,000 attendees
        monthly: zoomevents5000_monthly
        annual: zoomevents5000_yearly
        two-years: zoomevents5000_two_years
        three-years: zoomevents5000_three_years
      - variant: 10,000 attendees
        monthly: zoomevents10000_monthly
        annual: zoomevents10000_yearly
        two-years: zoomevents10000_two_years
        three-years: zoomevents10000_three_years
      - variant: 20,000 attendees
        monthly: zoomevents20000_monthly
        annual: zoomevents20000_yearly
        two-years: zoomevents20000_two_years
        three-years: zoomevents20000_three_years
      - variant: 30,000 attendees
        monthly: zoomevents30000_monthly
        annual: zoomevents30000_yearly
        two-years: zoomevents30000_two_years
        three-years: zoomevents30000_three_years
      - variant: 50,000 attendees
        monthly: zoomevents50000_monthly
        annual: zoomevents50000_yearly
        two-years: zoomevents50000_two_years
        three-years: zoomevents50000_three_years
      - variant: 100 attendees, unlimited
        monthly: ze_100_unlimited_monthly
        annual: ze_100_unlimited_yearly
        two-years: ze_100_unlimited_two_year_prepay
        three-years: ze_100_unlimited_three_year_prepay
      - variant: 500 attendees, unlimited
        monthly: ze_500_unlimited_monthly
        annual: ze_500_unlimited_yearly
        two-years: ze_500_unlimited_two_year_prepay
        three-years: ze_500_unlimited_three_year_prepay
      - variant: 1,000 attendees, unlimited
        monthly: ze_1000_unlimited_monthly
        annual: ze_1000_unlimited_yearly
        two-years: ze_1000_unlimited_two_year_prepay
        three-years: ze_1000_unlimited_three_year_prepay
      - variant: 3,000 attendees, unlimited
        monthly: ze_3000_unlimited_monthly
        annual: ze_3000_unlimited_yearly
        two-years: ze_3000_unlimited_two_year_prepay
        three-years: ze_3000_unlimited_three_year_prepay
      - variant: 5,000 attendees, unlimited
        monthly: ze_5000_unlimited_monthly
        annual: ze_5000_unlimited_yearly
        two-years: ze_5000_unlimited_two_year_prepay
        three-years: ze_5000_unlimited_three_year_prepay
      - variant: 10,000 attendees, unlimited
        monthly: ze_10000_unlimited_monthly
        annual: ze_10000_unlimited_yearly
        two-years: ze_10000_unlimited_two_year_prepay
        three-years: ze_10000_unlimited_three_year_prepay
      - variant: 20,000 attendees, unlimited
        monthly: ze_20000_unlimited_monthly
        annual: ze_20000_unlimited_yearly
        two-years: ze_20000_unlimited_two_year_prepay
        three-years: ze_20000_unlimited_three_year_prepay
      - variant: 30,000 attendees, unlimited
        monthly: ze_30000_unlimited_monthly
        annual: ze_30000_unlimited_yearly
        two-years: ze_30000_unlimited_two_year_prepay
        three-years: ze_30000_unlimited_three_year_prepay
      - variant: 50,000 attendees, unlimited
        monthly: ze_50000_unlimited_monthly
        annual: ze_50000_unlimited_yearly
        two-years: ze_50000_unlimited_two_year_prepay
        three-years: ze_50000_unlimited_three_year_prepay
      - { variant: extra host, monthly: ze_ah_monthly, annual: ze_ah_yearly, two-years: ze_ah_two_year, three-years: ze_ah_three_year }
      - variant: extra co-editor
        monthly: ze_ace_monthly
        annual: ze_ace_yearly
        two-years: ze_ace_two_year
        three-years: ze_ace_three_year
      - { variant: "50 attendees, paid per attendee", annual: ze_ppa_50_yearly }
      - { variant: "100 attendees, paid per attendee", annual: ze_ppa_100_yearly }
      - { variant: "600 attendees, paid per attendee", annual: ze_ppa_600_yearly }
      - { variant: "1,000 attendees, paid per attendee", annual: ze_ppa_1000_yearly }
      - { variant: "3,000 attendees, paid per attendee", annual: ze_ppa_3000_yearly }
      - { variant: "5,000 attendees, paid per attendee", annual: ze_ppa_5000_yearly }
      - { variant: "10,000 attendees, paid per attendee", annual: ze_ppa_10000_yearly }

  - name: Zoom Sessions
    kind: addon
    key: plan_zoom_sessions
    plans:
      - variant: 100 attendees, unlimited
        monthly: zs_100_unlimited_monthly
        annual: zs_100_unlimited_yearly
        two-years: zs_100_unlimited_two_year
        three-years: zs_100_unlimited_three_year
      - variant: 500 attendees, unlimited
        monthly: zs_500_unlimited_monthly
        annual: zs_500_unlimited_yearly
        two-years: zs_500_unlimited_two_year
        three-years: zs_500_unlimited_three_year
      - variant: 1,000 attendees, unlimited
        monthly: zs_1000_unlimited_monthly
        annual: zs_1000_unlimited_yearly
        two-years: zs_1000_unlimited_two_year
        three-years: zs_1000_unlimited_three_year
      - variant: 3,000 attendees, unlimited
        monthly: zs_3000_unlimited_monthly
        annual: zs_3000_unlimited_yearly
        two-years: zs_3000_unlimited_two_year
        three-years: zs_3000_unlimited_three_year
      - variant: 5,000 attendees, unlimited
        monthly: zs_5000_unlimited_monthly
        annual: zs_5000_unlimited_yearly
        two-years: zs_5000_unlimited_two_year
        three-years: zs_5000_unlimited_three_year
      - variant: 10,000 attendees, unlimited
        monthly: zs_10000_unlimited_monthly
        annual: zs_10000_unlimited_yearly
        two-years: zs_10000_unlimited_two_year
        three-years: zs_10000_unlimited_three_year
      - variant: 20,000 attendees, unlimited
        monthly: zs_20000_unlimited_monthly
        annual: zs_20000_unlimited_yearly
        two-years: zs_20000_unlimited_two_year
        three-years: zs_20000_unlimited_three_year
      - variant: 30,000 attendees, unlimited
        monthly: zs_30000_unlimited_monthly
        annual: zs_30000_unlimited_yearly
        two-years: zs_30000_unlimited_two_year
        three-years: zs_30000_unlimited_three_year
      - variant: 50,000 attendees, unlimited
        monthly: zs_50000_unlimited_monthly
        annual: zs_50000_unlimited_yearly
        two-years: zs_50000_unlimited_two_year
        three-years: zs_50000_unlimited_three_year
      - { variant: extra host, monthly: zs_ah_monthly, annual: zs_ah_yearly, two-years: zs_ah_two_year, three-years: zs_ah_three_year }
      - variant: extra co-editor
        monthly: zs_ace_monthly
        annual: zs_ace_yearly
        two-years: zs_ace_two_year
        three-years: zs_ace_three_year
      - { variant: "50 attendees, paid per attendee", annual: zs_ppa_50_yearly }
      - { variant: "100 attendees, paid per attendee", annual: zs_ppa_100_yearly }
      - { variant: "600 attendees, paid per attendee", annual: zs_ppa_600_yearly }
      - { variant: "1,000 attendees, paid per attendee", annual: zs_ppa_1000_yearly }
      - { variant: "3,000 attendees, paid per attendee", annual: zs_ppa_3000_yearly }
      - { variant: "5,000 attendees, paid per attendee", annual: zs_ppa_5000_yearly }
      - { variant: "10,000 attendees, paid per attendee", annual: zs_ppa_10000_yearly }

  - name: Zoom Cloud Recording
    kind: addon
    key: plan_recording
    plans:
      - variant: 30 GB
        monthly: cmr_monthly_commitment_10
        annual: cmr_30GB_yearly
        two-years: cmr_30GB_two_years
        three-years: cmr_30GB_three_years
      - variant: 100 GB
        monthly: cmr_monthly_commitment_40
        annual: cmr_100GB_yearly
        two-years: cmr_100GB_two_years
        three-years: cmr_100GB_three_years
      - variant: 500 GB
        monthly: cmr_monthly_commitment_100
        annual: cmr_500GB_yearly
        two-years: cmr_500GB_two_years
        three-years: cmr_500GB_three_years
      - variant: 3 TB
        monthly: cmr_monthly_commitment_500
        annual: cmr_3TB_yearly
        two-years: cmr_3TB_two_years
        three-years: cmr_3TB_three_years
      - variant: 1 TB
        monthly: cmr_1TB_monthly
        quarterly: cmr_1TB_quarterly
        annual: cmr_1TB_yearly
        two-years: cmr_1TB_two_year
        three-years: cmr_1TB_three_year
      - variant: 200 GB
        monthly: cmr_200GB_monthly
        quarterly: cmr_200GB_quarterly
        annual: cmr_200GB_yearly
        two-years: cmr_200GB_two_year
        three-years: cmr_200GB_three_year
      - variant: 5 TB
        monthly: cmr_5TB_monthly
        quarterly: cmr_5TB_quarterly
        annual: cmr_5TB_yearly
        two-years: cmr_5TB_two_year
        three-years: cmr_5TB_three_year

  - name: Zoom Video SDK Recording
    kind: addon
    key: plan_sdk_cmr
    plans:
      - { variant: 1 TB, monthly: zvsdkcr_1TB_monthly }
      - { variant: 5 TB, monthly: zvsdkcr_5TB_monthly }
      - { variant: 500 GB, monthly: vsdk_cmr_monthly_100 }
      - { variant: 3 TB, monthly: vsdk_cmr_monthly_500 }

  - name: Zoom Audio Conferencing
    kind: addon
    key: plan_audio
    plans:
      - { pay-as-you-go: tollfree_payongo }
      - { variant: commitment of 100, monthly: tollfree_monthly_commitment_100 }
      - { variant: commitment of 250, monthly: tollfree_monthly_commitment_250 }
      - { variant: commitment of 500, monthly: tollfree_monthly_commitment_500 }
      - { variant: "commitment of 1,000", monthly: tollfree_monthly_commitment_1000 }
      - { variant: "commitment of 2,500", monthly: tollfree_monthly_commitment_2500 }
      - { variant: "commitment of 5,000", monthly: tollfree_monthly_commitment_5000 }
      - { variant: "commitment of 7,500", monthly: tollfree_monthly_commitment_7500 }
      - { variant: "commitment of 10,000", monthly: tollfree_monthly_commitment_10000 }
      - { variant: "commitment of 15,000", monthly: tollfree_monthly_commitment_15000 }
      - { variant: "commitment of 25,000", monthly: tollfree_monthly_commitment_25000 }
      - { variant: "commitment of 40,000", monthly: tollfree_monthly_commitment_40000 }
      - { variant: "commitment of 60,000", monthly: tollfree_monthly_commitment_60000 }
      - { variant: "commitment of 80,000", monthly: tollfree_monthly_commitment_80000 }
      - { variant: "commitment of 100,000", monthly: tollfree_monthly_commitment_100000 }

  - name: Zoom Audio US and Canada
    kind: addon
    key: plan_audio_us_ca
    plans:
      - monthly: zoomaudio_unlimit_usca_monthly
        annual: zoomaudio_unlimit_usca_yearly
        two-years: zoomaudio_unlimit_usca_two_years
        three-years: zoomaudio_unlimit_usca_three_years

  - name: Zoom SIP Connected Audio
    kind: addon
    plans:
      - { monthly: siptrunk_monthly, annual: siptrunk_yearly, two-years: siptrunk_two_yearly, three-years: siptrunk_three_yearly }

  - name: Zoom Concurrent Meetings
    kind: addon
    plans:
      - variant: Basic
        monthly: concurrent_basic_monthly
        annual: concurrent_basic_yearly
        two-years: concurrent_basic_two_years
        three-years: concurrent_basic_three_years
      - variant: Plus
        monthly: concurrent_plus_monthly
        annual: concurrent_plus_yearly
        two-years: concurrent_plus_two_years
        three-years: concurrent_plus_three_years

  - name: Zoom Virtual Agent
    kind: addon
    key: plan_zva
    plans:
      - monthly: zva_monthly
        quarterly: zva_quarterly
        annual: zva_yearly
        two-years: zva_two_year
        three-years: zva_three_year
        pay-as-you-go: zva_payongo

  - name: Zoom Mesh
    kind: addon
    key: plan_mesh
    plans:
      - monthly: zmesh_monthly
        quarterly: zmesh_quaterly_prepay
        annual: zmesh_yearly_prepay
        two-years: zmesh_two_year_prepay
        three-years: zmesh_three_year_prepay

  - name: Zoom Scheduler
    kind: addon
    key: plan_zsched
    plans:
      - monthly: zsched_monthly
        quarterly: zsched_quarterly
        annual: zsched_yearly
        two-years: zsched_two_year
        three-years: zsched_three_year

  - name: Zoom Workforce Management
    kind: addon
    key: plan_workforce_management
    plans:
      - monthly: zm_wf_mgt_monthly
        quarterly: zm_wf_mgt_quarterly
        annual: zm_wf_mgt_yearly
        two-years: zm_wf_mgt_two_year
        three-years: zm_wf_mgt_three_year

  - name: Zoom Visitor Management
    kind: addon
    key: plan_visitor_management
    plans:
      - monthly: zm_visitor_management_monthly
        quarterly: zm_visitor_management_quarterly
        annual: zm_visitor_management_yearly
        two-years: zm_visitor_management_two_year
        three-years: zm_visitor_management_three_year

  - name: Zoom Partner Premier Support
    kind: addon
    key: plan_partner_premier_support
    plans:
      - monthly: partner_premier_support_monthly
        quarterly: partner_premier_support_quarterly
        annual: partner_premier_support_yearly
        two-years: partner_premier_support_two_year
        three-years: partner_premier_support_three_year

  - name: Zoom Phone Base Plan
    kind: phone
    key: plan_phone.plan_base
    plans:
      - { monthly: phone_monthly_prepay_usage, annual: phone_one_year_prepay_usage, pay-as-you-go: phone_payongo, trial: phone_free_trial }
      - { variant: Basic, monthly: phone_basic_monthly_prepay_usage }

  - name: Zoom Phone
    kind: phone
    key: plan_phone.plan_calling
    plans:
      - variant: Pro
        monthly: phone_calling_pro_monthly
        annual: phone_calling_pro_one_year
        two-years: phone_calling_pro_two_year
        three-years: phone_calling_pro_three_year
        trial: phone_calling_pro_free_trial
      - variant: US/Canada metered
        monthly: phone_calling_usca_monthly_metered
        annual: phone_calling_usca_one_year_metered
        two-years: phone_calling_usca_two_year_prepay_metered
        three-years: phone_calling_usca_three_year_prepay_metered
      - variant: US/Canada unlimited
        monthly: phone_calling_usca_monthly_unlimited
        annual: phone_calling_usca_one_year_unlimited
        two-years: phone_calling_usca_two_year_prepay_unlimited
        three-years: phone_calling_usca_three_year_prepay_unlimited
      - variant: Australia/New Zealand metered
        monthly: phone_calling_aunz_monthly_metered
        annual: phone_calling_aunz_one_year_metered
        two-years: phone_calling_aunz_two_year_prepay_metered
        three-years: phone_calling_aunz_three_year_prepay_metered
      - variant: Australia/New Zealand unlimited
        monthly: phone_calling_aunz_monthly_unlimited
        annual: phone_calling_aunz_one_year_unlimited
        two-years: phone_calling_aunz_two_year_prepay_unlimited
        three-years: phone_calling_aunz_three_year_prepay_unlimited
      - variant: UK/Ireland metered
        monthly: phone_calling_ukil_monthly_metered
        annual: phone_calling_ukil_one_year_metered
        two-years: phone_calling_ukil_two_year_prepay_metered
        three-years: phone_calling_ukil_three_year_prepay_metered
      - variant: UK/Ireland unlimited
        monthly: phone_calling_ukil_monthly_unlimited
        annual: phone_calling_ukil_one_year_unlimited
        two-years: phone_calling_ukil_two_year_prepay_unlimited
        three-years: phone_calling_ukil_three_year_prepay_unlimited
      - variant: Japan unlimited
        monthly: phone_calling_jp_monthly_unlimited
        two-years: phone_calling_two_year_prepay_unlimited
        three-years: phone_calling_three_year_prepay_unlimited
      - variant: Japan metered
        monthly: phone_calling_jp_monthly_metered
        annual: phone_calling_jp_one_year_metered
        two-years: phone_calling_two_year_prepay_metered
        three-years: phone_calling_three_year_prepay_metered
      - variant: Global Select unlimited
        monthly: phone_calling_pro_global_monthly
        annual: phone_calling_pro_global_one_year
        two-years: phone_calling_pro_global_two_year
        three-years: phone_calling_pro_global_three_year
      - variant: Global Select metered
        monthly: phone_calling_gs_monthly_metered
        annual: phone_calling_gs_one_year_metered
        two-years: phone_calling_gs_two_year_prepay_metered
        three-years: phone_calling_gs_three_year_prepay_metered

  - name: Zoom Phone Numbers
    kind: phone
    key: plan_phone.plan_number
    plans:
      - variant: Japan
        monthly: phone_number_jp_monthly
        annual: phone_number_jp_one_year
        two-years: phone_number_jp_two_year_prepay
        three-years: phone_number_jp_three_year_prepay
      - variant: US/Canada toll-free
        monthly: phone_toll_free_number_usca_monthly
        annual: phone_toll_free_number_usca_one_year
        two-years: phone_toll_free_number_usca_two_year_prepay
        three-years: phone_toll_free_number_usca_three_year_prepay
      - variant: US/Canada
        monthly: phone_number_usca_monthly
        annual: phone_number_usca_one_year
        two-years: phone_number_usca_two_year_prepay
        three-years: phone_number_usca_three_year_prepay
      - variant: Australia toll-free
        monthly: phone_toll_free_number_au_monthly
        annual: phone_toll_free_number_au_one_year
        two-years: phone_toll_free_number_au_two_year_prepay
        three-years: phone_toll_free_number_au_three_year_prepay
      - variant: New Zealand toll-free
        monthly: phone_toll_free_number_nz_monthly
        annual: phone_toll_free_number_nz_one_year
        two-years: phone_toll_free_number_nz_two_year_prepay
        three-years: phone_toll_free_number_nz_three_year_prepay
      - variant: Australia/New Zealand
        monthly: phone_number_aunz_monthly
        annual: phone_number_aunz_one_year
        two-years: phone_number_aunz_two_year_prepay
        three-years: phone_number_aunz_three_year_prepay
      - variant: UK/Ireland toll-free
        monthly: phone_toll_free_number_ukil_monthly
        annual: phone_toll_free_number_ukil_one_year
        two-years: phone_toll_free_number_ukil_two_year_prepay
        three-years: phone_toll_free_number_ukil_three_year_prepay
      - variant: UK/Ireland
        monthly: phone_number_ukil_monthly
        annual: phone_number_ukil_one_year
        two-years: phone_number_ukil_two_year_prepay
        three-years: phone_number_ukil_three_year_prepay
      - variant: Global Select
        monthly: phone_number_global_monthly
        annual: phone_number_global_one_year
        two-years: phone_number_global_two_year_prepay
        three-years: phone_number_global_three_year_prepay
      - variant: premium
        monthly: phone_number_premium_monthly
        annual: phone_number_premium_one_year
        two-years: phone_number_premium_two_year_prepay
        three-years: phone_number_premium_three_year_prepay
      - { variant: reserved, pay-as-you-go: phone_number_reserved_payongo }

  - name: Zoom Phone International Calling
    kind: phone
    key: plan_phone.plan_calling
    plans:
      - monthly: phone_calling_international_monthly
        annual: phone_calling_international_one_year
        two-years: phone_calling_international_two_year
        three-years: phone_calling_international_three_year

  - name: Zoom Phone Common Area
    kind: phone
    key: plan_phone.plan_calling
    plans:
      - { monthly: zp_comm_monthly, annual: zp_comm_yearly, two-years: zp_comm_two_years, three-years: zp_comm_three_years }

  - name: Zoom Phone Power Pack
    kind: phone
    key: plan_phone.plan_calling_addons
    plans:
      - monthly: zp_power_pack_monthly
        annual: zp_power_pack_yearly
        two-years: zp_power_pack_two_years
        three-years: zp_power_pack_three_years

  - name: Zoom Contact Center
    kind: contact-center
    key: plan_zcc.plan_package_lists
    plans:
      - { monthly: zccp_monthly, quarterly: zccp_quarterly, annual: zccp_yearly, two-years: zccp_two_year, three-years: zccp_three_year }
      - variant: Elite
        monthly: zm_contact_center_elite_monthly
        quarterly: zm_contact_center_elite_quarterly
        annual: zm_contact_center_elite_yearly
        two-years: zm_contact_center_elite_two_year
        three-years: zm_contact_center_elite_three_year
      - variant: Premium
        monthly: zm_contact_center_premium_monthly
        quarterly: zm_contact_center_premium_quarterly
        annual: zm_contact_center_premium_yearly
        two-years: zm_contact_center_premium_two_year
        three-years: zm_contact_center_premium_three_year
      - variant: Premium, concurrent
        monthly: zm_contact_center_concurrent_premium_monthly
        quarterly: zm_contact_center_concurrent_premium_quarterly
        annual: zm_contact_center_concurrent_premium_yearly
        two-years: zm_contact_center_concurrent_premium_two_year
        three-years: zm_contact_center_concurrent_premium_three_year
      - variant: Elite, concurrent
        monthly: zm_contact_center_concurrent_elite_monthly
        quarterly: zm_contact_center_concurrent_elite_quarterly
        annual: zm_contact_center_concurrent_elite_yearly
        two-years: zm_contact_center_concurrent_elite_two_year
        three-years: zm_contact_center_concurrent_elite_three_year
      - variant: concurrent
        monthly: zcc_con_pkg_monthly
        quarterly: zcc_con_pkg_quarterly
        annual: zcc_con_pkg_yearly
        two-years: zcc_con_pkg_two_year
        three-years: zcc_con_pkg_three_year

  - name: Zoom Contact Center Usage
    kind: contact-center
    key: plan_zcc.plan_usage
    plans:
      - monthly: zcc_monthly_usage_prepay_monthly
        quarterly: zcc_monthly_usage_prepay_quarterly
        annual: zcc_monthly_usage_prepay_yearly
        two-years: zcc_monthly_usage_prepay_two_year
        three-years: zcc_monthly_usage_prepay_three_year
        pay-as-you-go: zcc_pay_as_you_go

  - name: Zoom Contact Center Numbers
    kind: contact-center
    key: plan_zcc.plan_phone_number
    plans:
      - variant: US/Canada
        monthly: vspn_usca_monthly
        quarterly: vspn_usca_quarterly
        annual: vspn_usca_yearly
        two-years: vspn_usca_two_year_prepay
        three-years: vspn_usca_three_year_prepay
      - variant: UK/Ireland
        monthly: vspn_ukie_monthly
        quarterly: vspn_ukie_quarterly
        annual: vspn_ukie_yearly
        two-years: vspn_ukie_two_year_prepay
        three-years: vspn_ukie_three_year_prepay
      - variant: US/Canada toll-free
        monthly: tollfree_phonenumber_usca_monthly
        quarterly: tollfree_phonenumber_usca_quarterly
        annual: tollfree_phonenumber_usca_yearly
        two-years: tollfree_phonenumber_usca_two_year
        three-years: tollfree_phonenumber_usca_three_year
      - variant: UK/Ireland toll-free
        monthly: tollfree_phonenumber_ukie_monthly
        quarterly: tollfree_phonenumber_ukie_quarterly
        annual: tollfree_phonenumber_ukie_yearly
        two-years: tollfree_phonenumber_ukie_two_year
        three-years: tollfree_phonenumber_ukie_three_year

  - name: Zoom Contact Center Storage
    kind: contact-center
    key: plan_zcc.plan_recording
    plans:
      - variant: 30 GB
        monthly: zcc_cs_30gb
        quarterly: zcc_cs_30gb_quarterly_prepay
        annual: zcc_cs_30gb_yearly_prepay
        two-years: zcc_cs_30gb_two_year_prepay
        three-years: zcc_cs_30gb_three_year_prepay
      - variant: 200 GB
        monthly: zcc_cs_200gb
        quarterly: zcc_cs_200gb_quarterly_prepay
        annual: zcc_cs_200gb_yearly_prepay
        two-years: zcc_cs_200gb_two_year_prepay
        three-years: zcc_cs_200gb_three_year_prepay
      - variant: 1 TB
        quarterly: zcc_cs_1tb_quarterly_prepay
        annual: zcc_cs_1tb_yearly_prepay
        two-years: zcc_cs_1tb_two_year_prepay
        three-years: zcc_cs_1tb_three_year_prepay
      - variant: 5 TB
        monthly: zcc_cs_5tb
        quarterly: zcc_cs_5tb_quarterly_prepay
        annual: zcc_cs_5tb_yearly_prepay
        two-years: zcc_cs_5tb_two_year_prepay
        three-years: zcc_cs_5tb_three_year_prepay

  - name: Zoom AI Expert Assist
    kind: contact-center
    key: plan_zcc.plan_ai_expert_assist
    plans:
      - monthly: ai_expert_assist_monthly
        quarterly: ai_expert_assist_quarterly
        annual: ai_expert_assist_yearly
        two-years: ai_expert_assist_two_year
        three-years: ai_expert_assist_three_year
      - variant: concurrent
        monthly: ai_expert_assist_concurrent_monthly
        quarterly: ai_expert_assist_concurrent_quarterly
        annual: ai_expert_assist_concurrent_yearly
        two-years: ai_expert_assist_concurrent_two_year
        three-years: ai_expert_assist_concurrent_three_year

  - name: Zoom Node Recording Connector
    kind: node
    key: plan_znode.plan_rchybrid
    plans:
      - { monthly: zrc_monthly, quarterly: zrc_quarterly, annual: zrc_yearly, two-years: zrc_two_year, three-years: zrc_three_year }

  - name: Zoom Node
    kind: node
    key: plan_znode.plan_znode_base
    plans:
      - monthly: znode_monthly
        quarterly: znode_quarterly
        annual: znode_yearly
        two-years: znode_two_year
        three-years: znode_three_year

  - name: Zoom Node Recording Hybrid
    kind: node
    key: plan_znode.plan_cmrhybrid
    plans:
      - monthly: zm_node_hybrid_rec_monthly
        quarterly: zm_node_hybrid_rec_quarterly
        annual: zm_node_hybrid_rec_yearly
        two-years: zm_node_hybrid_rec_two_year
        three-years: zm_node_hybrid_rec_three_year

  - name: Zoom Node Team Chat Hybrid
    kind: node
    key: plan_znode.plan_tchybrid
    plans:
      - monthly: zn_tc_hybrid_monthly
        quarterly: zn_tc_hybrid_quarterly
        annual: zn_tc_hybrid_yearly
        two-years: zn_tc_hybrid_two_year
        three-years: zn_tc_hybrid_three_year

  - name: Zoom Node Phone Hybrid
    kind: node
    key: plan_znode.plan_zphybrid
    plans:
      - { monthly: zph_monthly, quarterly: zph_quarterly, annual: zph_yearly, two-years: zph_two_year, three-years: zph_three_year }

  - name: Zoom Node Meeting Hybrid
    kind: node
    key: plan_znode.plan_zmhybrid
    plans:
      - monthly: zm_hybrid_monthly
        quarterly: zm_hybrid_quarterly
        annual: zm_hybrid_yearly
        two-years: zm_hybrid_two_year
        three-years: zm_hybrid_three_year

  - name: Zoom Node Meeting Connector
    kind: node
    key: plan_znode.plan_mchybrid
    plans:
      - { monthly: zmc_monthly, quarterly: zmc_quarterly, annual: zmc_yearly, two-years: zmc_two_year, three-years: zmc_three_year }

# The numbers by which Zoom Phone names its plans. No table of Zoom's joins them to the codes above.
phone-types:
  - { number: 1, symbol: NO_FEATURE_PACKAGE, name: No features }
  - { number: 3, symbol: INTERNATIONAL_TOLL_NUMBER, name: International number }
  - { number: 4, symbol: INTERNATIONAL_TOLL_FREE_NUMBER, name: International toll-free number }
  - { number: 5, symbol: BYOC_NUMBER, name: Number from the customer's own carrier }
  - { number: 6, symbol: BETA_NUMBER, name: Beta number }
  - { number: 100, symbol: METERED_PLAN_US_CA, name: US/Canada metered calling }
  - { number: 101, symbol: METERED_PLAN_AU_NZ, name: Australia/New Zealand metered calling }
  - { number: 102, symbol: METERED_PLAN_GB_IE, name: UK/Ireland metered calling }
  - { number: 103, symbol: METERED_EURA, name: Europe zone A metered calling }
  - { number: 104, symbol: METERED_EURB, name: Europe zone B metered calling }
  - { number: 107, symbol: METERED_JP, name: Japan metered calling }
  - { number: 200, symbol: UNLIMITED_PLAN_US_CA, name: US/Canada unlimited calling }
  - { number: 201, symbol: UNLIMITED_PLAN_AU_NZ, name: Australia/New Zealand unlimited calling }
  - { number: 202, symbol: UNLIMITED_PLAN_GB_IE, name: UK/Ireland unlimited calling }
  - { number: 203, symbol: UNLIMITED_EURA, name: Europe zone A unlimited calling }
  - { number: 204, symbol: UNLIMITED_EURB, name: Europe zone B unlimited calling }
  - { number: 207, symbol: UNLIMITED_JP, name: Japan unlimited calling }
  - { number: 300, symbol: US_CA_NUMBER, name: US/Canada number }
  - { number: 301, symbol: AU_NZ_NUMBER, name: Australia/New Zealand number }
  - { number: 302, symbol: GB_IE_NUMBER, name: UK/Ireland number }
  - { number: 303, symbol: EURA_NUMBER, name: Europe zone A number }
  - { number: 304, symbol: EURB_NUMBER, name: Europe zone B number }
  - { number: 307, symbol: JP_NUMBER, name: Japan number }
  - { number: 400, symbol: US_CA_TOLLFREE_NUMBER, name: US/Canada toll-free number }
  - { number: 401, symbol: AU_TOLLFREE_NUMBER, name: Australia toll-free number }
  - { number: 402, symbol: GB_IE_TOLLFREE_NUMBER, name: UK/Ireland toll-free number }
  - { number: 403, symbol: NZ_TOLLFREE_NUMBER, name: New Zealand toll-free number }
  - { number: 404, symbol: GLOBAL_TOLLFREE_NUMBER, name: Global toll-free number }
  - { number: 600, symbol: BETA, name: Beta }
  - { number: 1000, symbol: UNLIMITED_DOMESTIC_SELECT, name: Domestic Select unlimited calling }
  - { number: 1001, symbol: METERED_GLOBAL_SELECT, name: Global Select metered calling }
  - { number: 2000, symbol: UNLIMITED_DOMESTIC_SELECT_NUMBER, name: Domestic Select number }
  - { number: 3000, symbol: ZP_PRO, name: Pro }
  - { number: 3010, symbol: BASIC, name: Basic }
  - { number: 3040, symbol: ZP_COMMON_AREA, name: Common area }
  - { number: 3098, symbol: RESERVED_PLAN, name: Reserved }
  - { number: 3099, symbol: BASIC_MIGRATED, name: "Basic, migrated" }
  - { number: 4000, symbol: INTERNATIONAL_SELECT_ADDON, name: International Select add-on }
  - { number: 5000, symbol: PREMIUM_NUMBER, name: Premium number }
  - { number: 30000, symbol: METERED_US_CA_NUMBER_INCLUDED, name: US/Canada metered calling with a number }
  - { number: 30001, symbol: METERED_AU_NZ_NUMBER_INCLUDED, name: Australia/New Zealand metered calling with a number }
  - { number: 30002, symbol: METERED_GB_IE_NUMBER_INCLUDED, name: UK/Ireland metered calling with a number }
  - { number: 30003, symbol: METERED_EURA_NUMBER_INCLUDED, name: Europe zone A metered calling with a number }
  - { number: 30004, symbol: METERED_EURB_NUMBER_INCLUDED, name: Europe zone B metered calling with a number }
  - { number: 30007, symbol: METERED_JP_NUMBER_INCLUDED, name: Japan metered calling with a number }
  - { number: 31000, symbol: UNLIMITED_US_CA_NUMBER_INCLUDED, name: US/Canada unlimited calling with a number }
  - { number: 31001, symbol: UNLIMITED_AU_NZ_NUMBER_INCLUDED, name: Australia/New Zealand unlimited calling with a number }
  - { number: 31002, symbol: UNLIMITED_GB_IE_NUMBER_INCLUDED, name: UK/Ireland unlimited calling with a number }
  - { number: 31003, symbol: UNLIMITED_EURA_NUMBER_INCLUDED, name: Europe zone A unlimited calling with a number }
  - { number: 31004, symbol: UNLIMITED_EURB_NUMBER_INCLUDED, name: Europe zone B unlimited calling with a number }
  - { number: 31007, symbol: UNLIMITED_JP_NUMBER_INCLUDED, name: Japan unlimited calling with a number }
  - { number: 31005, symbol: UNLIMITED_DOMESTIC_SELECT_NUMBER_INCLUDED, name: Domestic Select unlimited calling with a number }
  - { number: 31006, symbol: METERED_GLOBAL_SELECT_NUMBER_INCLUDED, name: Global Select metered calling with a number }
  - { number: 40200, symbol: MEETINGS_PRO_UNLIMITED_US_CA, name: Meetings Pro with US/Canada unlimited calling }
  - { number: 40201, symbol: MEETINGS_PRO_UNLIMITED_AU_NZ, name: Meetings Pro with Australia/New Zealand unlimited calling }
  - { number: 40202, symbol: MEETINGS_PRO_UNLIMITED_GB_IE, name: Meetings Pro with UK/Ireland unlimited calling }
  - { number: 40207, symbol: MEETINGS_PRO_UNLIMITED_JP, name: Meetings Pro with Japan unlimited calling }
  - { number: 41000, symbol: MEETINGS_PRO_GLOBAL_SELECT, name: Meetings Pro with Global Select calling }
  - { number: 43000, symbol: MEETINGS_PRO_PN_PRO, name: Meetings Pro with Phone Pro }
  - { number: 50200, symbol: MEETINGS_BUS_UNLIMITED_US_CA, name: Meetings Business with US/Canada unlimited calling }
  - { number: 50201, symbol: MEETINGS_BUS_UNLIMITED_AU_NZ, name: Meetings Business with Australia/New Zealand unlimited calling }
  - { number: 50202, symbol: MEETINGS_BUS_UNLIMITED_GB_IE, name: Meetings Business with UK/Ireland unlimited calling }
  - { number: 50207, symbol: MEETINGS_BUS_UNLIMITED_JP, name: Meetings Business with Japan unlimited calling }
  - { number: 51000, symbol: MEETINGS_BUS_GLOBAL_SELECT, name: Meetings Business with Global Select calling }
  - { number: 53000, symbol: MEETINGS_BUS_PN_PRO, name: Meetings Business with Phone Pro }
  - { number: 60200, symbol: MEETINGS_ENT_UNLIMITED_US_CA, name: Meetings Enterprise with US/Canada unlimited calling }
  - { number: 60201, symbol: MEETINGS_ENT_UNLIMITED_AU_NZ, name: Meetings Enterprise with Australia/New Zealand unlimited calling }
  - { number: 60202, symbol: MEETINGS_ENT_UNLIMITED_GB_IE, name: Meetings Enterprise with UK/Ireland unlimited calling }
  - { number: 60207, symbol: MEETINGS_ENT_UNLIMITED_JP, name: Meetings Enterprise with Japan unlimited calling }
  - { number: 61000, symbol: MEETINGS_ENT_GLOBAL_SELECT, name: Meetings Enterprise with Global Select calling }
  - { number: 63000, symbol: MEETINGS_ENT_PN_PRO, name: Meetings Enterprise with Phone Pro }
  - { number: 70200, symbol: MEETINGS_US_CA_NUMBER_INCLUDED, name: Meetings with US/Canada calling and a number }
  - { number: 70201, symbol: MEETINGS_AU_NZ_NUMBER_INCLUDED, name: Meetings with Australia/New Zealand calling and a number }
  - { number: 70202, symbol: MEETINGS_GB_IE_NUMBER_INCLUDED, name: Meetings with UK/Ireland calling and a number }
  - { number: 70207, symbol: MEETINGS_JP_NUMBER_INCLUDED, name: Meetings with Japan calling and a number }
  - { number: 71000, symbol: MEETINGS_GLOBAL_SELECT_NUMBER_INCLUDED, name: Meetings with Global Select calling and a number }
